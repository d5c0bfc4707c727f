/* The command line, parsed. */
#ifndef INVOCATION_H
#define INVOCATION_H

#include <jansson.h>
#include <stdbool.h>

#include "output.h"

#define DEFAULT_TIMEOUT_S 5

struct invocation {
	/* NULL only with `help` or `version`. */
	const struct command *command;
	/* NULL for the default. */
	const char *socket;
	int timeout_ms;
	bool json;
	bool help;
	bool version;
	/* The main argument is left to standard input. */
	bool from_stdin;
	/* "op", "display", the main arguments and each --ARG: strings, or lists where repeated. */
	json_t *request;
};

/* Whatever the result, the caller releases `inv->request`. */
enum status invocation_parse(struct invocation *inv, int argc, char **argv);

/*
 * Takes --NAME, a whole number above 0 that is meant for the client, out of the request.
 * Leaves `value` alone if it was not given.
 */
enum status invocation_take_count(struct invocation *inv, const char *name, long *value);

/* The same, for a duration of `min` to `max` seconds. */
enum status invocation_take_duration(struct invocation *inv, const char *name, double min,
				     double max, double *seconds);

#endif
