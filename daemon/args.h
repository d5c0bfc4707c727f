/* An operation's arguments: what they may be, and reading them once they are checked. */
#ifndef ARGS_H
#define ARGS_H

#include "json.h"

/* Each type also takes a string that spells such a value. */
enum arg_type {
	ARG_TEXT, /* at most `max` characters; a number becomes text */
	ARG_NAME,
	ARG_CHOICE,
	ARG_BOOL,
	ARG_SWITCH,   /* a bool, or "toggle" */
	ARG_DURATION, /* becomes a number of seconds */
	ARG_TIME,     /* becomes a Unix time */
	ARG_INTEGER,
	ARG_NUMBER,
	ARG_LEVEL,   /* a whole number, or a step such as "+1" */
	ARG_READING, /* a number, or text that reading_parse() takes; a null is "no value" */
	ARG_INTEGERS,
	ARG_WORDS, /* names, or some of the `choices` */
	ARG_LIST,  /* the handler checks the items */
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

/*
 * Checks the arguments against a NULL-terminated set of lists, and converts each value in place to
 * its type. A null counts as absent.
 */
bool args_check(json_t *args, const struct argument *const *lists, struct refusal *refusal);

/* How much of a client's input a refusal repeats. */
#define QUOTED_BYTES_MAX 60

/* Says what the argument may be: "a whole number from 0 to 7". */
void arg_describe(const struct argument *argument, char *out, size_t size);

/* Returns a new reference to the value in the argument's type, or NULL. */
json_t *arg_convert(const struct argument *argument, json_t *value, struct refusal *refusal);

const char *args_get_text(const json_t *args, const char *name, const char *fallback);
double args_get_number(const json_t *args, const char *name, double fallback);
unsigned args_get_unsigned(const json_t *args, const char *name, unsigned fallback);
uint64_t args_get_duration(const json_t *args, const char *name, uint64_t fallback_ns);
bool args_get_bool(const json_t *args, const char *name, bool fallback);
bool args_get_switch(const json_t *args, const char *name, bool present, bool fallback);
/* A step goes from `present`, and stops at 0 and at `max`. */
unsigned args_get_level(const json_t *args, const char *name, unsigned present, unsigned max);
unsigned args_get_choice(const json_t *args, const char *name, const char *const *choices,
			 unsigned fallback);

#endif
