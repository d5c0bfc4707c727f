/* The commands: one for each operation in api/operations.c, and those of tm16ctl's own. */
#ifndef TABLE_H
#define TABLE_H

#include "api/operations.h"
#include "base/invocation.h"

#define COMMAND_WORDS_MAX 2
#define SYNOPSIS_SIZE 64

/* The sections of the help. */
enum group {
	GROUP_BY_FLAGS,
	GROUP_SHOW,
	GROUP_CONTROL,
	GROUP_LOOK,
	GROUP_FOLLOW,
	GROUP_SET_UP,
	/* The operation is not offered as a command. */
	GROUP_NONE,
};

struct command {
	/* A row that has only the name here takes the rest from the operation of that name. */
	struct operation op;
	enum group group;
	enum status (*run)(struct invocation *inv);
	/* What the help calls the main argument, if not by its name. */
	const char *placeholder;
	/* The name of an argument that a second word fills. */
	const char *second_word;
	const char *details, *examples;

	/* command_find() works these out: what each word fills, and how the help writes them. */
	const struct argument *words[COMMAND_WORDS_MAX];
	char labels[COMMAND_WORDS_MAX][SYNOPSIS_SIZE];
	/* Each word has a space before it. */
	char synopsis[COMMAND_WORDS_MAX * (SYNOPSIS_SIZE + 3)];
};

/* Returns false if there is no command of that name. */
bool command_find(const char *name, struct command *command);

/* Steps through all commands, from a `*position` of 0. Returns false after the last. */
bool command_next(size_t *position, struct command *command);

/* Whether any command has a bool of that name. Options may come before the command is known. */
bool commands_have_switch(const char *name);

/* Whether each line of standard input fills the main argument, if it has no word or "-". */
bool command_reads_stdin(const struct command *command);

bool command_needs_word(const struct command *command, int index);

/* Whether all the words left make up its value, with spaces between them. */
bool argument_joins_words(const struct argument *argument);

#endif
