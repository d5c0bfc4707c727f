/* Not getopt: the daemon decides which options exist, and "-3.1" and "----" are text. */
#include "invocation.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "commands.h"
#include "util/duration.h"

#define MAX_TIMEOUT_S 3600
#define MAX_NAME 64

static bool is_long_option(const char *word)
{
	return strncmp(word, "--", 2) == 0 && isalpha((unsigned char)word[2]);
}

static bool is_option(const char *word)
{
	return is_long_option(word) || (word[0] == '-' && isalpha((unsigned char)word[1]));
}

static bool is_either(const char *word, const char *short_form, const char *long_form)
{
	return strcmp(word, short_form) == 0 || strcmp(word, long_form) == 0;
}

static bool parse_duration(const char *name, const char *text, double min, double max,
			   double *seconds)
{
	if (tm16_parse_duration(text, seconds) && *seconds >= min && *seconds <= max)
		return true;

	complain("--%s must be a duration such as %s, in seconds from %g to %.0f, not \"%s\"", name,
		 TM16_DURATION_FORMS, min, max, text);
	return false;
}

static enum status set_timeout(struct invocation *inv, const char *value)
{
	double seconds;

	if (!parse_duration("timeout", value, 0.001, MAX_TIMEOUT_S, &seconds))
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

static enum status set_option(struct invocation *inv, char *name, const char *value)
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
	for (char *dash = strchr(name + 2, '-'); dash; dash = strchr(dash, '-'))
		*dash = '_';
	return add_argument(inv->request, name + 2, value);
}

static bool set_flag(struct invocation *inv, const char *name)
{
	if (is_either(name, "-h", "--help"))
		inv->help = true;
	else if (is_either(name, "-V", "--version"))
		inv->version = true;
	else if (is_either(name, "-j", "--json"))
		inv->json = true;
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

/* Such an option may stand alone, and must not take the text after it for its value. */
static bool is_bare_switch(const char *name, const char *next)
{
	static const char *const switches[] = { "--blink", "--colon", "--down",
						"--pad",   "--tick",  NULL };
	static const char *const values[] = { "on", "off", "true", "false", "yes",
					      "no", "1",   "0",	   NULL };

	return is_among(name, switches) && !(next && is_among(next, values));
}

/* Leaves `*at` on the last word that it used. */
static enum status parse_option(struct invocation *inv, char **argv, int *at)
{
	const char *word = argv[*at];
	const char *next = argv[*at + 1];
	size_t length = strcspn(word, "=");
	char name[MAX_NAME];

	snprintf(name, sizeof(name), "%.*s", (int)length, word);
	if (set_flag(inv, name)) {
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

static enum status set_main_arguments(struct invocation *inv, char **words, int count)
{
	const struct command *command = inv->command;

	for (int i = 0; i < MAX_MAIN_ARGUMENTS && command->main[i]; i++) {
		const char *name = command->main[i];
		bool given = json_object_get(inv->request, name);
		int used = command->joins_words ? count : 1;

		if (count == 0 && !given && i < command->required) {
			complain("usage: tm16ctl %s %s", command->name, command->synopsis);
			return STATUS_USAGE;
		}
		if (count == 0 || given)
			continue;
		if (json_object_set_new(inv->request, name, join(words, used)) != 0) {
			complain("%s is not valid UTF-8", name);
			return STATUS_USAGE;
		}
		words += used;
		count -= used;
	}
	if (count > 0) {
		complain("unexpected \"%s\"; try tm16ctl %s --help", words[0], command->name);
		return STATUS_USAGE;
	}
	return STATUS_OK;
}

static enum status set_command(struct invocation *inv, char **words, int count, bool literal)
{
	if (count > 0 && strcmp(words[0], "help") == 0) {
		inv->help = true;
		words++;
		count--;
	}
	if (count == 0 && (inv->help || inv->version))
		return STATUS_OK;
	if (count == 0) {
		complain("no command given; try tm16ctl --help");
		return STATUS_USAGE;
	}

	const struct command *command = command_find(words[0]);

	if (!command) {
		complain("unknown command \"%s\"; try tm16ctl --help", words[0]);
		return STATUS_USAGE;
	}
	inv->command = command;
	if (inv->help || inv->version)
		return STATUS_OK;
	if (command->reads_stdin && !json_object_get(inv->request, command->main[0]))
		inv->from_stdin = count == 1 || (count == 2 && !literal && !strcmp(words[1], "-"));

	enum status status = set_main_arguments(inv, words + 1, count - 1);

	if (!json_object_get(inv->request, "op"))
		json_object_set_new(inv->request, "op", json_string(command->name));
	return status;
}

enum status invocation_parse(struct invocation *inv, int argc, char **argv)
{
	/* The words that are not options move to the front of argv. */
	int words = 0;
	bool options_ended = false;

	*inv = (struct invocation){ .timeout_ms = DEFAULT_TIMEOUT_S * 1000 };
	inv->request = json_object();
	for (int at = 1; at < argc; at++) {
		if (!options_ended && strcmp(argv[at], "--") == 0)
			options_ended = true;
		else if (options_ended || !is_option(argv[at]))
			argv[1 + words++] = argv[at];
		else if (parse_option(inv, argv, &at) != STATUS_OK)
			return STATUS_USAGE;
	}
	return set_command(inv, argv + 1, words, options_ended);
}

enum status invocation_take_count(struct invocation *inv, const char *name, long *value)
{
	char *end;

	if (!json_object_get(inv->request, name))
		return STATUS_OK;
	errno = 0;
	*value = strtol(field(inv->request, name), &end, 10);
	if (errno || *end || *value < 1) {
		complain("--%s must be one whole number above 0", name);
		return STATUS_USAGE;
	}
	json_object_del(inv->request, name);
	return STATUS_OK;
}

enum status invocation_take_duration(struct invocation *inv, const char *name, double min,
				     double max, double *seconds)
{
	if (!json_object_get(inv->request, name))
		return STATUS_OK;
	if (!parse_duration(name, field(inv->request, name), min, max, seconds))
		return STATUS_USAGE;
	json_object_del(inv->request, name);
	return STATUS_OK;
}
