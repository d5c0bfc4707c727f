#include <string.h>

#include "ops/check.h"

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
		    "unknown argument \"%s\"; this operation takes %s",
		    tm16_excerpt(name, strlen(name)).text, known[0] ? known : "none");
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

bool args_check_for(json_t *args, const struct operation *operation, struct refusal *refusal)
{
	const struct argument *lists[ARGUMENT_LISTS_MAX];

	operation_get_arguments(operation, lists);
	return args_check(args, lists, refusal);
}
