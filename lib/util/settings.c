#include <errno.h>
#include <string.h>
#include <strings.h>

#include "util/parse.h"
#include "util/settings.h"

#define SEPARATORS " \t\r\n,;"

bool tm16_keys_equal(const char *a, const char *b)
{
	size_t prefix = strlen(TM16_GLYPH_PREFIX);

	return strcasecmp(a, b) == 0 && (strncasecmp(a, TM16_GLYPH_PREFIX, prefix) != 0 ||
					 strcmp(a + prefix, b + prefix) == 0);
}

void tm16_settings_init(struct tm16_settings *settings, const struct tm16_setting *items,
			size_t count, struct tm16_error *error)
{
	*settings = (struct tm16_settings){ .items = items, .error = error };
	if (count > TM16_SETTINGS_MAX) {
		tm16_settings_fail(settings, items[TM16_SETTINGS_MAX].key, "more than %d settings",
				   TM16_SETTINGS_MAX);
		return;
	}

	settings->count = count;
	for (size_t i = 0; i < count; i++) {
		for (size_t earlier = 0; earlier < i; earlier++) {
			if (tm16_keys_equal(items[earlier].key, items[i].key))
				tm16_settings_fail(settings, items[i].key, "%s is set twice",
						   items[i].key);
		}
	}
}

void tm16_settings_fail(struct tm16_settings *settings, const char *key, const char *format, ...)
{
	va_list args;

	if (settings->status)
		return;

	settings->status = -EINVAL;
	if (!settings->error)
		return;

	settings->error->key = key;
	va_start(args, format);
	tm16_vphrase(settings->error->message, sizeof(settings->error->message), format, args);
	va_end(args);
}

int tm16_settings_finish(struct tm16_settings *settings)
{
	for (size_t i = 0; i < settings->count; i++) {
		if (!settings->used[i])
			tm16_settings_fail(settings, settings->items[i].key, "unknown key \"%s\"",
					   settings->items[i].key);
	}
	return settings->status;
}

const char *tm16_settings_get(struct tm16_settings *settings, const char *key)
{
	for (size_t i = 0; i < settings->count; i++) {
		if (strcasecmp(settings->items[i].key, key) == 0) {
			settings->used[i] = true;
			return settings->items[i].value;
		}
	}
	return NULL;
}

const struct tm16_setting *tm16_settings_next(struct tm16_settings *settings, const char *prefix,
					      size_t *index)
{
	while (*index < settings->count) {
		size_t i = (*index)++;

		if (strncasecmp(settings->items[i].key, prefix, strlen(prefix)) == 0) {
			settings->used[i] = true;
			return &settings->items[i];
		}
	}
	return NULL;
}

bool tm16_settings_get_string(struct tm16_settings *settings, const char *key, char *out,
			      size_t size)
{
	const char *value = tm16_settings_get(settings, key);

	if (!value)
		return false;
	if (!value[0] || strlen(value) >= size) {
		tm16_settings_fail(settings, key, "%s must be 1 to %zu bytes long", key, size - 1);
		return false;
	}

	memset(out, 0, size);
	memcpy(out, value, strlen(value) + 1);
	return true;
}

bool tm16_settings_get_unsigned(struct tm16_settings *settings, const char *key, unsigned min,
				unsigned max, unsigned *out)
{
	const char *value = tm16_settings_get(settings, key);

	if (!value)
		return false;
	if (tm16_parse_unsigned(value, min, max, out))
		return true;

	tm16_settings_fail(settings, key, "%s must be a whole number from %u to %u, not \"%s\"",
			   key, min, max, value);
	return false;
}

bool tm16_settings_get_number(struct tm16_settings *settings, const char *key, double min,
			      double max, double *out)
{
	const char *value = tm16_settings_get(settings, key);
	double number;

	if (!value)
		return false;
	if (tm16_parse_number(value, &number) && number >= min && number <= max) {
		*out = number;
		return true;
	}

	tm16_settings_fail(settings, key, "%s must be a number from %g to %g, not \"%s\"", key, min,
			   max, value);
	return false;
}

bool tm16_settings_get_bool(struct tm16_settings *settings, const char *key, bool *out)
{
	const char *value = tm16_settings_get(settings, key);

	if (!value)
		return false;
	if (tm16_parse_bool(value, out))
		return true;

	tm16_settings_fail(settings, key, "%s must be yes or no, not \"%s\"", key, value);
	return false;
}

bool tm16_settings_get_choice(struct tm16_settings *settings, const char *key,
			      const char *const *choices, unsigned *out)
{
	const char *value = tm16_settings_get(settings, key);
	char allowed[128] = "";

	if (!value)
		return false;

	for (unsigned i = 0; choices[i]; i++) {
		if (strcasecmp(value, choices[i]) == 0) {
			*out = i;
			return true;
		}
		tm16_list_append(allowed, sizeof(allowed), choices[i]);
	}

	tm16_settings_fail(settings, key, "%s must be one of %s, not \"%s\"", key, allowed, value);
	return false;
}

bool tm16_next_word(const char **list, char *word, size_t size)
{
	const char *start = *list + strspn(*list, SEPARATORS);
	size_t length = strcspn(start, SEPARATORS);

	*list = start + length;
	tm16_phrase(word, size, "%.*s", (int)length, start);
	return length > 0;
}
