/*
 * Finds all of a section's errors. A reader stops at its first, so that setting is taken out or
 * replaced and the section is read again. Errors that may only follow from this are not reported.
 */
#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "config/private.h"

/* A reader cannot go on without these. */
static const struct tm16_setting stand_ins[] = {
	{ "chip", "tm1638" }, { "clk", "(clk)" },   { "din", "(din)" },
	{ "dio", "(dio)" },   { "dout", "(dout)" }, { "stb", "(stb)" },
};

/* What other settings mean depends on these. */
#define FOUNDATIONS                                                                                \
	"board chip backend gpiochip kind rows digits digit_order segment_order common grids"

struct reading {
	struct section rest;
	/* The keys that were wrong, and those that seem to be misspelt. */
	struct buffer suspects;
	bool in_doubt;
};

static bool is_key_letter(char c)
{
	return isalnum((unsigned char)c) || c == '_';
}

static bool mentions_any(const char *text, const char *keys)
{
	char key[2 * TM16_NAME_SIZE];

	while (tm16_next_word(&keys, key, sizeof(key))) {
		for (const char *at = text; (at = strcasestr(at, key)); at++) {
			if ((at == text || !is_key_letter(at[-1])) &&
			    !is_key_letter(at[strlen(key)]))
				return true;
		}
	}
	return false;
}

static void suspect(struct reading *reading, const char *key)
{
	buffer_printf(&reading->suspects, "%s ", key);
	reading->in_doubt |= mentions_any(key, FOUNDATIONS);
}

static bool is_unknown_key(const struct tm16_error *cause)
{
	return strstr(cause->message, "unknown key \"") == cause->message;
}

static bool may_follow(const struct reading *reading, const struct tm16_error *cause)
{
	if (is_unknown_key(cause))
		return false;
	/* A value of the wrong form is wrong by itself, unless the hardware sets its range. */
	if (cause->key && strstr(cause->message, " must be "))
		return reading->in_doubt && mentions_any(cause->key, "clock_khz grids colon_after");
	return (reading->in_doubt && !strstr(cause->message, "unknown chip")) ||
	       mentions_any(cause->message, reading->suspects.data);
}

/* Returns false if there is no way past this error. */
static bool get_past(struct reading *reading, const struct tm16_error *cause)
{
	struct section *rest = &reading->rest;
	const struct tm16_setting *stand_in = NULL;
	const char *named = cause->key ? cause->key : cause->message;
	char key[2 * TM16_NAME_SIZE];

	/* An error without a key starts with the one that is missing. */
	tm16_next_word(&named, key, sizeof(key));
	suspect(reading, key);
	for (size_t i = 0; i < ARRAY_SIZE(stand_ins) && !is_unknown_key(cause); i++) {
		if (strcasecmp(stand_ins[i].key, key) == 0)
			stand_in = &stand_ins[i];
	}

	int index = section_find(rest, cause->key);

	if (index < 0) {
		if (!stand_in || section_find(rest, key) >= 0 || rest->count == TM16_SETTINGS_MAX)
			return false;
		rest->origins[rest->count] = rest->origin;
		rest->settings[rest->count++] = *stand_in;
	} else if (stand_in && rest->settings[index].value != stand_in->value) {
		rest->settings[index] = *stand_in;
	} else {
		size_t after = --rest->count - (size_t)index;

		memmove(&rest->settings[index], &rest->settings[index + 1],
			after * sizeof(rest->settings[0]));
		memmove(&rest->origins[index], &rest->origins[index + 1],
			after * sizeof(rest->origins[0]));
	}
	return true;
}

bool section_read(const struct section *section, const char *kind, struct config *config,
		  void (*read)(struct config *config, struct tm16_settings *settings),
		  struct config_error *error)
{
	struct reading reading = { *section, .in_doubt = section->is_damaged };
	struct tm16_error cause, first = { 0 };
	struct tm16_settings settings;

	buffer_append(&reading.suspects, "", 0);
	for (size_t i = 0; i < section->count; i++) {
		struct key_hint hint = key_hint(kind, section->settings[i].key);

		if (section_find(section, hint.meant) < 0)
			suspect(&reading, hint.meant);
	}

	for (size_t round = 0; round <= section->count + 2 * ARRAY_SIZE(stand_ins); round++) {
		tm16_settings_init(&settings, reading.rest.settings, reading.rest.count, &cause);
		read(config, &settings);
		if (!settings.status)
			break;
		if (!round)
			first = cause;
		if (!may_follow(&reading, &cause))
			config_fail(error, section_locate(section, cause.key), "%s%s",
				    cause.message,
				    is_unknown_key(&cause) ? key_hint(kind, cause.key).text : "");
		if (!get_past(&reading, &cause))
			break;
	}

	/* A wrong guess at what follows from what must not let a bad config pass. */
	if (first.message[0] && !error->failed)
		config_fail(error, section_locate(section, first.key), "%s", first.message);

	bool lost_parts = mentions_any(reading.suspects.data, "key led din dout dio");

	buffer_free(&reading.suspects);
	return !section->is_damaged &&
	       (!first.message[0] || !(settings.status || reading.in_doubt || lost_parts));
}
