/*
 * The operations, and the arguments that each takes. The daemon checks requests by this table, and
 * makes the OpenAPI description from it. tm16ctl makes its commands and its help from it.
 */
#ifndef OPERATIONS_H
#define OPERATIONS_H

#include <stdbool.h>

/* Each type also takes a string that spells such a value. */
enum arg_type {
	ARG_TEXT, /* at most `max` characters; a number becomes text */
	ARG_NAME,
	ARG_CHOICE,
	ARG_BOOL,
	ARG_SWITCH,   /* a bool, or "toggle" */
	ARG_DURATION, /* seconds, or a string such as "5m" */
	ARG_TIME,     /* a Unix time, or an ISO 8601 date */
	ARG_INTEGER,
	ARG_NUMBER,
	ARG_LEVEL,   /* a whole number, or a step such as "+1" */
	ARG_READING, /* a number, perhaps with its unit; or null or a word for "no value" */
	ARG_INTEGERS,
	ARG_WORDS,  /* names, or some of the `choices` */
	ARG_LIST,   /* the handler checks the items */
	ARG_FRAMES, /* a list of texts and of lists of segments */
};

/* A list of these ends with a NULL name. The fields are in the order that reads best in one. */
struct argument { /* NOLINT(clang-analyzer-optin.performance.Padding) */
	const char *name;
	enum arg_type type;
	const char *help;
	double min, max;
	const char *const *choices;
	bool required;
};

enum operation_flags {
	/* The first argument is the main one. */
	OP_HAS_MAIN = 1 << 0,
	/* It makes a screen, of the kind of content that has its name. */
	OP_DRAWS = 1 << 1,
	/* Its screen is an alert: see notify in the manual. */
	OP_ALERTS = 1 << 2,
	/* It changes nothing, and fills the reply itself. */
	OP_READS = 1 << 3,
	/* It works without a display. */
	OP_GLOBAL = 1 << 4,
	/* Neither a key nor the saved state may ask for it. */
	OP_NOT_BINDABLE = 1 << 5,
	/* It sets a value, so that doing it late or twice does no harm. */
	OP_SETS = 1 << 6,
	/* It shows a value, so the display's default `stale` holds for it. */
	OP_CAN_AGE = 1 << 7,
};

struct operation {
	const char *name;
	const char *help;
	unsigned flags;
	/* Its own, or NULL. */
	const struct argument *arguments;
};

/* Ends with a NULL name. */
extern const struct operation operations[];

/* Returns NULL if there is none of that name. */
const struct operation *operation_by_name(const char *name);

/* The argument that a bare body or word stands for, or NULL. */
const struct argument *operation_get_main(const struct operation *operation);

/* Fills `lists` with all that it takes: its own arguments, the shared ones, and then NULL. */
#define ARGUMENT_LISTS_MAX 5
void operation_get_arguments(const struct operation *operation,
			     const struct argument *lists[ARGUMENT_LISTS_MAX]);

/* Returns NULL if it takes no such argument. */
const struct argument *operation_find_argument(const struct operation *operation, const char *name);

/* Of the shared arguments, those that say when a screen is in view. */
extern const struct argument screen_arguments[];

/* The choices, in the order of their enums. Each list ends with NULL. */
extern const char *const align_names[], *const overflow_names[], *const event_type_names[],
									 *const key_action_names[];

#endif
