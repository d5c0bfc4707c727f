#include <string.h>
#include <strings.h>
#include <unistr.h>

#include "args.h"
#include "moment.h"
#include "parse.h"
#include "settings.h"

#define ITEMS_MAX 1024
#define QUOTED_BYTES_MAX 60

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
	[ARG_INTEGER] = { to_number, "a whole number" },
	[ARG_NUMBER] = { to_number, "a number" },
	[ARG_INTEGERS] = { to_list, "a list of whole numbers, decimal or with 0x," },
	[ARG_WORDS] = { to_list, "a list of names" },
	[ARG_LIST] = { to_list, "a list" },
};

static void describe(const struct argument *argument, char *out, size_t size)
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

json_t *arg_convert(const struct argument *argument, json_t *value, struct refusal *refusal)
{
	json_t *converted = types[argument->type].convert(argument, value);
	struct buffer given = { 0 };
	char allowed[192];

	if (converted)
		return converted;

	describe(argument, allowed, sizeof(allowed));
	json_write(&given, value);
	refusal_set(refusal, REFUSAL_BAD_ARGUMENT, "%s must be %s, not %.*s%s", argument->name,
		    allowed, QUOTED_BYTES_MAX, given.data,
		    given.length > QUOTED_BYTES_MAX ? "..." : "");
	buffer_free(&given);
	return NULL;
}

static const struct argument *find_argument(const struct argument *const *lists, const char *name,
					    struct refusal *refusal)
{
	char known[256] = "";

	for (const struct argument *const *list = lists; *list; list++) {
		for (const struct argument *argument = *list; argument->name; argument++) {
			if (strcmp(argument->name, name) == 0)
				return argument;
		}
	}

	for (; *lists; lists++) {
		for (const struct argument *argument = *lists; argument->name; argument++)
			tm16_list_append(known, sizeof(known), argument->name);
	}
	refusal_set(refusal, REFUSAL_UNKNOWN_ARGUMENT,
		    "unknown argument \"%.*s\"; this operation takes %s", QUOTED_BYTES_MAX, name,
		    known[0] ? known : "none");
	return NULL;
}

static bool check_required(const json_t *args, const struct argument *list, struct refusal *refusal)
{
	char allowed[192];

	for (; list->name; list++) {
		if (!list->required || json_object_get(args, list->name))
			continue;

		describe(list, allowed, sizeof(allowed));
		return refuse(refusal, REFUSAL_BAD_ARGUMENT, "%s is missing; it must be %s",
			      list->name, allowed);
	}
	return true;
}

bool args_check(json_t *args, const struct argument *const *lists, struct refusal *refusal)
{
	for (void *at = json_object_iter(args), *next; at; at = next) {
		const struct argument *argument =
			find_argument(lists, json_object_iter_key(at), refusal);
		json_t *value = json_object_iter_value(at);

		next = json_object_iter_next(args, at);
		if (!argument)
			return false;
		if (json_is_null(value))
			json_object_del(args, argument->name);
		else if (json_object_iter_set_new(args, at, arg_convert(argument, value, refusal)))
			return false;
	}

	for (; *lists; lists++) {
		if (!check_required(args, *lists, refusal))
			return false;
	}
	return true;
}

const char *args_get_text(const json_t *args, const char *name, const char *fallback)
{
	const char *text = json_string_value(json_object_get(args, name));

	return text ? text : fallback;
}

double args_get_number(const json_t *args, const char *name, double fallback)
{
	const json_t *value = json_object_get(args, name);

	return value ? json_number_value(value) : fallback;
}

unsigned args_get_unsigned(const json_t *args, const char *name, unsigned fallback)
{
	return (unsigned)args_get_number(args, name, fallback);
}

uint64_t args_get_duration(const json_t *args, const char *name, uint64_t fallback_ns)
{
	const json_t *value = json_object_get(args, name);

	return value ? ns_from_seconds(json_number_value(value)) : fallback_ns;
}

bool args_get_bool(const json_t *args, const char *name, bool fallback)
{
	const json_t *value = json_object_get(args, name);

	return value ? json_is_true(value) : fallback;
}

bool args_get_switch(const json_t *args, const char *name, bool present, bool fallback)
{
	return args_get_text(args, name, NULL) ? !present : args_get_bool(args, name, fallback);
}

unsigned args_get_choice(const json_t *args, const char *name, const char *const *choices,
			 unsigned fallback)
{
	const char *word = args_get_text(args, name, "");

	for (unsigned i = 0; choices[i]; i++) {
		if (strcmp(choices[i], word) == 0)
			return i;
	}
	return fallback;
}
