/* getopt() would not do: the daemon decides which options exist, and "-3.1" is text. */
#include "command-line.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#define MAX_TIMEOUT_S 3600
#define MAX_NAME 64

static bool is_long_option(const char *word)
{
	return strncmp(word, "--", 2) == 0 && isalpha((unsigned char)word[2]);
}

/* A C program prints a value that it lacks as "-nan". */
static bool is_option(const char *word)
{
	return is_long_option(word) ||
	       (word[0] == '-' && isalpha((unsigned char)word[1]) && strcmp(word, "-nan") != 0);
}

static bool is_either(const char *word, const char *short_form, const char *long_form)
{
	return strcmp(word, short_form) == 0 || strcmp(word, long_form) == 0;
}

static enum status set_timeout(struct invocation *inv, const char *value)
{
	double seconds;

	if (!option_parse_duration("timeout", value, 0.001, MAX_TIMEOUT_S, &seconds))
		return STATUS_USAGE;
	inv->timeout_ms = (int)(seconds * 1000);
	return STATUS_OK;
}

static enum status add_argument(json_t *request, const char *name, const char *text)
{
	json_t *earlier = json_object_get(request, name);
	json_t *value = json_string(text);
	int failed;

	if (json_is_array(earlier))
		failed = json_array_append_new(earlier, value);
	else if (earlier)
		failed = json_object_set_new(request, name, json_pack("[Oo]", earlier, value));
	else
		failed = json_object_set_new(request, name, value);
	if (failed)
		complain("%s is not valid UTF-8", name);
	return failed ? STATUS_USAGE : STATUS_OK;
}

/* The option --blink-digits stands for the argument blink_digits. */
static const char *argument_of(const char *option, char argument[MAX_NAME])
{
	snprintf(argument, MAX_NAME, "%s", option + 2);
	for (char *dash = argument; (dash = strchr(dash, '-'));)
		*dash = '_';
	return argument;
}

static enum status set_option(struct invocation *inv, const char *name, const char *value)
{
	if (is_either(name, "-s", "--socket")) {
		inv->socket = value;
		return STATUS_OK;
	}
	if (strcmp(name, "--timeout") == 0)
		return set_timeout(inv, value);
	if (is_either(name, "-d", "--display")) {
		json_object_del(inv->request, "display");
		return add_argument(inv->request, "display", value);
	}

	char argument[MAX_NAME];

	return add_argument(inv->request, argument_of(name, argument), value);
}

static bool set_flag(struct command_line *line, const char *name)
{
	if (is_either(name, "-h", "--help"))
		line->help = true;
	else if (is_either(name, "-V", "--version"))
		line->version = true;
	else if (is_either(name, "-j", "--json"))
		line->inv.json = true;
	else
		return false;
	return true;
}

static bool is_among(const char *word, const char *const *words)
{
	while (*words && strcasecmp(*words, word) != 0)
		words++;
	return *words;
}

/* A switch may stand alone: in "text --blink HI", HI is not its value. */
static bool is_bare_switch(const char *name, const char *next)
{
	static const char *const values[] = { "on", "off", "true", "false", "yes",
					      "no", "1",   "0",	   NULL };
	char argument[MAX_NAME];

	argument_of(name, argument);
	for (char *at = argument; *at; at++)
		*at = (char)tolower((unsigned char)*at);
	return commands_have_switch(argument) && !(next && is_among(next, values));
}

/* Leaves `*at` on the last word that it used. */
static enum status parse_option(struct command_line *line, char **argv, int *at)
{
	struct invocation *inv = &line->inv;
	const char *word = argv[*at];
	const char *next = argv[*at + 1];
	size_t length = strcspn(word, "=");
	char name[MAX_NAME];

	snprintf(name, sizeof(name), "%.*s", (int)length, word);
	if (set_flag(line, name)) {
		if (!word[length])
			return STATUS_OK;
		complain("%s takes no value", name);
		return STATUS_USAGE;
	}
	if (length >= sizeof(name) || strcmp(name, "--op") == 0 ||
	    !(is_long_option(name) || is_either(name, "-s", "-d"))) {
		complain("unknown option %s; put -- before text that starts with a dash", name);
		return STATUS_USAGE;
	}
	if (word[length])
		return set_option(inv, name, word + length + 1);
	if (is_bare_switch(name, next))
		return set_option(inv, name, "on");
	if (!next || is_long_option(next)) {
		complain("%s needs a value, or is not an option; try --help", name);
		return STATUS_USAGE;
	}
	++*at;
	return set_option(inv, name, next);
}

static json_t *join(char **words, int count)
{
	json_t *joined = json_string(words[0]);

	for (int i = 1; joined && i < count; i++) {
		json_t *longer = json_sprintf("%s %s", json_string_value(joined), words[i]);

		json_decref(joined);
		joined = longer;
	}
	return joined;
}

static enum status set_words(const struct command *command, json_t *request, char **words,
			     int count)
{
	for (int i = 0; i < COMMAND_WORDS_MAX && command->words[i]; i++) {
		const char *name = command->words[i]->name;
		bool given = json_object_get(request, name);
		int used = argument_joins_words(command->words[i]) ? count : 1;

		if (count == 0 && !given && command_needs_word(command, i)) {
			complain("usage: tm16ctl %s%s", command->op.name, command->synopsis);
			return STATUS_USAGE;
		}
		if (count == 0 || given)
			continue;
		if (json_object_set_new(request, name, join(words, used)) != 0) {
			complain("%s is not valid UTF-8", name);
			return STATUS_USAGE;
		}
		words += used;
		count -= used;
	}
	if (count > 0) {
		complain("unexpected \"%s\"; try tm16ctl %s --help", words[0], command->op.name);
		return STATUS_USAGE;
	}
	return STATUS_OK;
}

static enum status set_command(struct command_line *line, char **words, int count, bool literal)
{
	struct command *command = &line->command;
	struct invocation *inv = &line->inv;

	if (count > 0 && strcmp(words[0], "help") == 0) {
		line->help = true;
		words++;
		count--;
	}
	if (count == 0 && (line->help || line->version))
		return STATUS_OK;
	if (count == 0) {
		complain("no command given; try tm16ctl --help");
		return STATUS_USAGE;
	}
	if (!command_find(words[0], command)) {
		complain("unknown command \"%s\"; try tm16ctl --help", words[0]);
		return STATUS_USAGE;
	}
	inv->command = command->op.name;
	if (line->help || line->version)
		return STATUS_OK;
	if (command_reads_stdin(command) &&
	    !json_object_get(inv->request, command->words[0]->name) &&
	    (count == 1 || (count == 2 && !literal && strcmp(words[1], "-") == 0)))
		inv->stdin_argument = command->words[0]->name;

	enum status status = set_words(command, inv->request, words + 1, count - 1);

	if (!json_object_get(inv->request, "op"))
		json_object_set_new(inv->request, "op", json_string(inv->command));
	return status;
}

enum status command_line_parse(struct command_line *line, int argc, char **argv)
{
	/* The words that are not options move to the front of argv. */
	int words = 0;
	bool options_ended = false;

	*line = (struct command_line){ .inv.timeout_ms = DEFAULT_TIMEOUT_S * 1000 };
	line->inv.request = json_object();
	for (int at = 1; at < argc; at++) {
		if (!options_ended && strcmp(argv[at], "--") == 0)
			options_ended = true;
		else if (options_ended || !is_option(argv[at]))
			argv[1 + words++] = argv[at];
		else if (parse_option(line, argv, &at) != STATUS_OK)
			return STATUS_USAGE;
	}
	return set_command(line, argv + 1, words, options_ended);
}
