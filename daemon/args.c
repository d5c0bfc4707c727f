#include <stdlib.h>
#include <string.h>

#include "args.h"
#include "moment.h"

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

		arg_describe(list, allowed, sizeof(allowed));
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
		if (json_is_null(value) && argument->type != ARG_READING)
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

unsigned args_get_level(const json_t *args, const char *name, unsigned present, unsigned max)
{
	const char *step = args_get_text(args, name, NULL);

	if (!step)
		return args_get_unsigned(args, name, present);
	return (unsigned)fmin(fmax((double)present + (double)strtol(step, NULL, 10), 0), max);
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
