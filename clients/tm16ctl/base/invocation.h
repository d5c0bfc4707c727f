/* What a command is run with. */
#ifndef INVOCATION_H
#define INVOCATION_H

#include <jansson.h>
#include <stdbool.h>

#include "base/field.h"
#include "base/output.h"

struct outage;

struct invocation {
	/* The name of the command. */
	const char *command;
	/* NULL for the default. */
	const char *socket;
	int timeout_ms;
	bool json;
	/* The argument that each line of standard input fills, or NULL. */
	const char *stdin_argument;
	/* "op", "display", the main arguments and each --ARG: strings, or lists where repeated. */
	json_t *request;
	/* If set, a failed connection is noted here instead of being reported. */
	struct outage *outage;
};

/* Reads the value of --NAME as `min` to `max` seconds, or complains and returns false. */
bool option_parse_duration(const char *name, const char *text, double min, double max,
			   double *seconds);

/*
 * Takes --NAME, a whole number above 0 that is meant for the client, out of the request.
 * Leaves `value` alone if it was not given.
 */
enum status invocation_take_count(struct invocation *inv, const char *name, long *value);

/* The same, for a duration of `min` to `max` seconds. */
enum status invocation_take_duration(struct invocation *inv, const char *name, double min,
				     double max, double *seconds);

/* The same, for a switch. */
enum status invocation_take_switch(struct invocation *inv, const char *name, bool *on);

#endif
