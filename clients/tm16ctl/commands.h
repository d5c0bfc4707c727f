/* The table of commands. The daemon checks the arguments, so a row is mostly help text. */
#ifndef COMMANDS_H
#define COMMANDS_H

#include "invocation.h"

#define MAX_MAIN_ARGUMENTS 2

struct command {
	/* Also the operation that is sent. */
	const char *name;
	enum status (*run)(struct invocation *inv);

	/* The arguments that the words after the command fill, and how many must be given. */
	const char *main[MAX_MAIN_ARGUMENTS];
	int required;
	/* All words make up the first argument, with spaces between them. */
	bool joins_words;
	/* With no word, or "-", each line of standard input is the first argument. */
	bool reads_stdin;
	/* Takes the options that place a screen. */
	bool draws;

	/* Set on the first command of each group in the help. */
	const char *heading;
	const char *synopsis;
	const char *summary;
	const char *details;
	const char *options;
	const char *examples;
};

/* Ends with a row that has no name. */
extern const struct command commands[];

const struct command *command_find(const char *name);

/* help.c: for one command, or with NULL for all. */
void help_print(const struct command *command);

/* operation.c */
enum status run_operation(struct invocation *inv);
enum status run_call(struct invocation *inv);

/* query.c */
enum status run_get(struct invocation *inv);
enum status run_list(struct invocation *inv);
enum status run_describe(struct invocation *inv);
enum status run_health(struct invocation *inv);

/* events.c */
enum status run_keys(struct invocation *inv);
enum status run_events(struct invocation *inv);

/* identify.c */
enum status run_identify(struct invocation *inv);

/* selftest.c */
enum status run_selftest(struct invocation *inv);

/* trace.c */
enum status run_trace(struct invocation *inv);

/* watch.c */
enum status run_watch(struct invocation *inv);

#endif
