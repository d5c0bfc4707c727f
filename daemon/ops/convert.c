/* Converts one value to its argument's type. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistr.h>

#include "api/bounds.h"
#include "base/moment.h"
#include "ops/check.h"
#include "terminal/escapes.h"
#include "util/duration.h"
#include "util/fold.h"
#include "util/parse.h"
#include "util/reading.h"
#include "util/times.h"
#include "wiring/wiring.h"

#define ITEMS_MAX 1024

static json_t *text_from_number(const json_t *value)
{
	char text[TM16_NUMBER_SIZE];

	if (json_is_integer(value))
		return json_sprintf("%" JSON_INTEGER_FORMAT, json_integer_value(value));

	/* 21.0 keeps its decimal, so that a reading does not jump about as it passes 21. */
	tm16_format(text, sizeof(text), "%.15g", json_real_value(value));
	return json_sprintf("%s%s", text, strpbrk(text, ".e") ? "" : ".0");
}

static json_t *to_text(const struct argument *argument, json_t *value)
{
	const char *text = json_string_value(value);

	if (json_is_number(value))
		return text_from_number(value);
	if (!text || (double)u8_mbsnlen((const uint8_t *)text, strlen(text)) > argument->max)
		return NULL;
	return json_incref(value);
}

static json_t *to_word(const struct argument *argument, json_t *value)
{
	const char *word = json_string_value(value);

	if (!argument->choices && json_is_integer(value))
		return text_from_number(value);
	if (!argument->choices)
		return word && tm16_name_is_valid(word) ? json_incref(value) : NULL;

	for (const char *const *choice = argument->choices; word && *choice; choice++) {
		if (strcasecmp(word, *choice) == 0)
			return json_string(*choice);
	}
	return NULL;
}

static json_t *to_bool(const struct argument *argument, json_t *value)
{
	const char *word = json_string_value(value);
	double number = json_number_value(value);
	bool truth;

	if (json_is_boolean(value))
		return value;
	if (json_is_number(value))
		return number == 0 || number == 1 ? json_boolean(number == 1) : NULL;
	if (word && argument->type == ARG_SWITCH && strcasecmp(word, "toggle") == 0)
		return json_string("toggle");
	return word && tm16_parse_bool(word, &truth) ? json_boolean(truth) : NULL;
}

static json_t *to_seconds(const struct argument *argument, json_t *value)
{
	bool (*parse)(const char *text, double *seconds) =
		argument->type == ARG_TIME ? tm16_parse_date : tm16_parse_any_duration;
	const char *text = json_string_value(value);
	double seconds = json_number_value(value);

	if (text ? !parse(text, &seconds) : !json_is_number(value))
		return NULL;
	return seconds >= argument->min && seconds <= argument->max ? json_real(seconds) : NULL;
}

static json_t *to_number(const struct argument *argument, json_t *value)
{
	double number = json_number_value(value);

	if (json_is_string(value) ? !tm16_parse_number(json_string_value(value), &number)
				  : !json_is_number(value))
		return NULL;
	if (number < argument->min || number > argument->max)
		return NULL;
	if (argument->type == ARG_NUMBER)
		return json_real(number);
	return number == floor(number) ? json_integer((json_int_t)number) : NULL;
}

/* Only text can have a typed sign. The JSON number -1 is a level, and is out of range. */
static json_t *to_level(const struct argument *argument, json_t *value)
{
	struct tm16_folded folded = { 0 };
	json_t *level;
	unsigned step;

	if (json_is_string(value) && tm16_fold(&folded, json_string_value(value)))
		out_of_memory();

	const char *text = folded.text ? tm16_trim(folded.text) : "";

	if (strspn(text, "+-") == 1 && tm16_parse_unsigned(text + 1, 0, UINT16_MAX, &step))
		level = json_sprintf("%c%u", text[0], step);
	else
		level = to_number(argument, value);
	free(folded.text);
	return level;
}

static json_t *to_reading(const struct argument *argument, json_t *value)
{
	const char *text = json_string_value(value);
	struct tm16_reading reading = { NAN };

	if (json_is_number(value))
		return json_real(json_number_value(value));
	if (text ? !tm16_parse_reading(&reading, text) : !json_is_null(value))
		return NULL;
	if (isnan(reading.value))
		return json_string("unavailable");
	return reading.unit[0] ? json_incref(value) : json_real(reading.value);
}

/* A list as it is, a JSON list in a string, words with spaces or commas between, or one value. */
static json_t *to_items(json_t *value)
{
	const char *text = json_string_value(value);
	char word[TM16_NUMBER_SIZE];
	struct refusal ignored;

	if (json_is_array(value))
		return json_incref(value);
	if (!text)
		return json_pack("[O]", value);

	const char *start = text + strspn(text, " \t\r\n");
	json_t *items = *start == '[' ? json_parse(text, strlen(text), NULL, &ignored) : NULL;

	if (items)
		return items;

	items = json_array();
	while (json_array_size(items) <= ITEMS_MAX && tm16_next_word(&text, word, sizeof(word))) {
		size_t opening = word[0] == '[', length = strcspn(word + opening, "]");

		if (length)
			json_array_append_new(items, json_stringn(word + opening, length));
	}
	return items;
}

static json_t *to_list(const struct argument *argument, json_t *value)
{
	json_t *items = to_items(value), *list = json_array(), *item;
	size_t i;

	json_array_foreach (items, i, item) {
		json_t *converted = argument->type == ARG_INTEGERS ? to_number(argument, item)
				    : argument->type == ARG_WORDS  ? to_word(argument, item)
								   : json_incref(item);

		if (json_array_append_new(list, converted) || i == ITEMS_MAX) {
			json_decref(list);
			list = NULL;
			break;
		}
	}
	json_decref(items);
	return list;
}

static const struct {
	json_t *(*convert)(const struct argument *argument, json_t *value);
	const char *description;
} types[] = {
	[ARG_TEXT] = { to_text, "text" },
	[ARG_NAME] = { to_word, "a name of " TM16_NAME_RULE },
	[ARG_CHOICE] = { to_word, "one" },
	[ARG_BOOL] = { to_bool, "true or false (or on, off, 1, 0)" },
	[ARG_SWITCH] = { to_bool, "true or false (or on, off, 1, 0, toggle)" },
	[ARG_DURATION] = { to_seconds, "a duration such as " TM16_DURATION_FORMS ", in seconds" },
	[ARG_TIME] = { to_seconds, "a real date such as 2030-12-24T18:00+01:00, or a Unix time" },
	[ARG_INTEGER] = { to_number, "a whole number" },
	[ARG_NUMBER] = { to_number, "a number" },
	[ARG_LEVEL] = { to_level, "a step such as +1, or a whole number" },
	[ARG_READING] = { to_reading, "a number, perhaps with a short unit, or a word for none "
				      "such as unavailable" },
	[ARG_INTEGERS] = { to_list, "a list of whole numbers, decimal or with 0x," },
	[ARG_WORDS] = { to_list, "a list of names" },
	[ARG_LIST] = { to_list, "a list" },
	[ARG_FRAMES] = { to_list, "a list" },
};

void arg_describe(const struct argument *argument, char *out, size_t size)
{
	const char *description = types[argument->type].description;
	char choices[128] = "";

	for (const char *const *choice = argument->choices; choice && *choice; choice++)
		tm16_list_append(choices, sizeof(choices), *choice);

	if (choices[0])
		tm16_format(out, size, "%s of %s", description, choices);
	else if (argument->type == ARG_TEXT)
		tm16_format(out, size, "text of at most %.0f characters", argument->max);
	else if (argument->min < argument->max && isfinite(argument->max))
		tm16_format(out, size, "%s from %.15g to %.15g", description, argument->min,
			    argument->max);
	else
		tm16_format(out, size, "%s", description);
}

/* A command's output may come with its colours and redraws. Returns a new reference. */
static json_t *without_escapes(json_t *value)
{
	const char *text = json_string_value(value);

	if (!text || (!strchr(text, TM16_ESCAPE) && !strchr(text, '\b')))
		return json_incref(value);

	char *copy = must(strdup(text));

	tm16_strip_escapes(copy);
	value = json_string_nocheck(copy);
	free(copy);
	return value;
}

static bool has_too_many_items(const struct argument *argument, json_t *value)
{
	json_t *items = types[argument->type].convert == to_list ? to_items(value) : NULL;
	size_t count = json_array_size(items);

	json_decref(items);
	return count > ITEMS_MAX;
}

static json_t *convert(const struct argument *argument, json_t *value, struct refusal *refusal)
{
	json_t *plain = without_escapes(value);
	json_t *converted = types[argument->type].convert(argument, plain);
	struct buffer given = { 0 };
	char allowed[192];

	json_decref(plain);
	if (converted)
		return converted;
	if (has_too_many_items(argument, value)) {
		if (argument->type == ARG_FRAMES)
			refusal_set(refusal, REFUSAL_BAD_ARGUMENT,
				    "frames must have 1 to %d frames", FRAMES_MAX);
		else
			refusal_set(refusal, REFUSAL_BAD_ARGUMENT,
				    "%s has too many items: no list may have more than %d",
				    argument->name, ITEMS_MAX);
		return NULL;
	}

	arg_describe(argument, allowed, sizeof(allowed));
	json_write(&given, value);
	refusal_set(refusal, REFUSAL_BAD_ARGUMENT, "%s must be %s, not %s", argument->name, allowed,
		    tm16_excerpt(given.data, given.length).text);
	buffer_free(&given);
	return NULL;
}

static bool convert_frames(json_t *frames, struct refusal *refusal)
{
	static const struct argument as_text = { "a frame", ARG_TEXT, NULL, 0, 2 * TM16_CELLS_MAX };
	static const struct argument as_cells = { "a frame", ARG_INTEGERS, NULL, 0, UINT16_MAX };
	json_t *frame;
	size_t i;

	json_array_foreach (frames, i, frame) {
		if (json_array_set_new(
			    frames, i,
			    convert(json_is_array(frame) ? &as_cells : &as_text, frame, refusal)))
			return false;
	}
	return true;
}

json_t *arg_convert(const struct argument *argument, json_t *value, struct refusal *refusal)
{
	json_t *converted = convert(argument, value, refusal);

	if (converted && argument->type == ARG_FRAMES && !convert_frames(converted, refusal)) {
		json_decref(converted);
		return NULL;
	}
	return converted;
}
