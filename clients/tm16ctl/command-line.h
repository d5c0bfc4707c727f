/* Turns the command line into a command and what it is run with. */
#ifndef COMMAND_LINE_H
#define COMMAND_LINE_H

#include "table.h"

#define DEFAULT_TIMEOUT_S 5

struct command_line {
	bool help, version;
	/* It lacks a name only with `help` or `version`. */
	struct command command;
	struct invocation inv;
};

/* Whatever the result, the caller releases `line->inv.request`. */
enum status command_line_parse(struct command_line *line, int argc, char **argv);

#endif
