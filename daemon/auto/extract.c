#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistr.h>

#include "auto/extract.h"
#include "base/textfile.h"
#include "terminal/escapes.h"
#include "util/parse.h"

#define fail(refusal, ...) (refusal_set(refusal, REFUSAL_BAD_ARGUMENT, __VA_ARGS__), NULL)

/* A key may have dots of its own, so the longest one that matches is taken. */
static json_t *follow(json_t *value, const char *path)
{
	while (value && path[0]) {
		size_t length = strlen(path);
		char *end;

		if (json_is_array(value)) {
			unsigned long index = strtoul(path, &end, 10);

			length = (size_t)(end - path);
			value = length && strchr(".", *end) ? json_array_get(value, index) : NULL;
		} else {
			while (length && !(strchr(".", path[length]) &&
					   json_object_getn(value, path, length)))
				length--;
			value = length ? json_object_getn(value, path, length) : NULL;
		}
		path += length + (path[length] == '.');
	}
	return value;
}

/* Python and others write these for a reading that failed, though JSON has no such words. */
static size_t measure_nan(const char *text)
{
	static const char *const words[] = { "NaN", "Infinity", "Inf" };
	size_t sign = text[0] == '-' || text[0] == '+';

	for (size_t i = 0; i < ARRAY_SIZE(words); i++) {
		if (strncasecmp(text + sign, words[i], strlen(words[i])) == 0)
			return sign + strlen(words[i]);
	}
	return 0;
}

static void write_nan_as_null(struct buffer *out, const char *text)
{
	bool in_string = false;

	for (size_t length; text[0]; text += length) {
		in_string ^= text[0] == '"';
		length = in_string ? 0 : measure_nan(text);
		if (length) {
			buffer_append(out, "null", strlen("null"));
		} else {
			length = text[0] == '\\' && text[1] ? 2 : 1;
			buffer_append(out, text, length);
		}
	}
}

/* A NaN or a huge integer elsewhere must not spoil the field, but other integers stay exact. */
static json_t *parse(const char *text)
{
	json_t *whole = json_loads(text, JSON_DECODE_ANY, NULL);
	struct buffer mended = { 0 };

	if (whole)
		return whole;

	write_nan_as_null(&mended, text);
	whole = json_loads(mended.data, JSON_DECODE_ANY, NULL);
	if (!whole)
		whole = json_loads(mended.data, JSON_DECODE_ANY | JSON_DECODE_INT_AS_REAL, NULL);
	buffer_free(&mended);
	return whole;
}

static json_t *take_field(const char *text, const char *path, struct refusal *refusal)
{
	json_t *whole = parse(text), *field = follow(whole, path), *value = NULL;
	struct buffer written = { 0 };

	if (!whole) {
		value = fail(refusal, "field needs JSON, but the value is \"%s\"",
			     tm16_excerpt(text, strlen(text)).text);
	} else if (!field) {
		refusal_set(refusal, REFUSAL_NOT_FOUND, "the field %s is missing", path);
	} else if (json_is_null(field)) {
		value = fail(refusal, "the field %s is null", path);
	} else if (json_is_object(field)) {
		value = fail(refusal, "the field %s is an object, not a value", path);
	} else if (json_is_string(field)) {
		value = json_incref(field);
	} else {
		json_write(&written, field);
		value = json_string(written.data);
	}
	buffer_free(&written);
	json_decref(whole);
	return value;
}

/* Home Assistant's statestream sends an attribute as a JSON string. */
static json_t *take_whole(const char *text)
{
	json_t *value = text[0] == '"' ? json_loads(text, JSON_DECODE_ANY, NULL) : NULL;
	/* A program that shows progress writes each value over the last. */
	const char *redraw = strrchr(text, '\r');

	return value ? value : json_string(redraw && redraw[1] != '\n' ? redraw + 1 : text);
}

static bool read_number(const char *text, double *number, struct refusal *refusal)
{
	struct tm16_reading reading;

	if (!tm16_parse_reading(&reading, text) || isnan(reading.value))
		return refuse(refusal, REFUSAL_BAD_ARGUMENT, "\"%s\" is not a number",
			      tm16_excerpt(text, strlen(text)).text);

	*number = reading.value;
	return true;
}

/* Takes the reference to the value. */
static json_t *scale(json_t *value, double factor, struct refusal *refusal)
{
	double number;
	bool is_number = read_number(json_string_value(value), &number, refusal);

	json_decref(value);
	return is_number ? json_sprintf("%.14g", number * factor) : NULL;
}

json_t *extract_value(const struct plan *plan, const struct buffer *raw, struct refusal *refusal)
{
	struct buffer text = { 0 };
	json_t *value = NULL;

	buffer_append(&text, raw->data, raw->length);

	bool is_text = !text_decode(&text) && strlen(text.data) == text.length &&
		       !u8_check((const uint8_t *)text.data, text.length);

	tm16_strip_escapes(text.data);

	const char *trimmed = tm16_trim(text.data);

	if (raw->length > REQUEST_BYTES_MAX)
		value = fail(refusal, "the value has more than %d bytes", REQUEST_BYTES_MAX);
	else if (!is_text)
		value = fail(refusal, "the value is not UTF-8 text");
	else if (!trimmed[0])
		value = fail(refusal, "the value is empty");
	else
		value = plan->field ? take_field(trimmed, plan->field, refusal)
				    : take_whole(trimmed);

	buffer_free(&text);
	return value && !isnan(plan->scale) ? scale(value, plan->scale, refusal) : value;
}

bool extract_switch(const struct plan *plan, const char *value, bool *on, struct refusal *refusal)
{
	static const char *const words[] = { "down",   "up",   "offline",  "online",
					     "closed", "open", "not_home", "home" };
	double number;

	if (isnan(plan->above) && tm16_parse_bool(value, on))
		return true;

	for (size_t i = 0; i < ARRAY_SIZE(words) && isnan(plan->above); i++) {
		if (strcasecmp(value, words[i]) == 0) {
			*on = i % 2;
			return true;
		}
	}

	if (!read_number(value, &number, refusal)) {
		refusal_add_hint(refusal, isnan(plan->above) ? "nor is it on or off" : "");
		return false;
	}
	*on = isnan(plan->above) ? number != 0 : number > plan->above;
	return true;
}
