#include "help.h"

#include "base/socket-path.h"
#include "command-line.h"
#include "util/duration.h"

#define LINE_COLUMNS 80
#define TEXT_COLUMN 25

static const char *const headings[GROUP_NONE] = {
	[GROUP_SHOW] = "Show something",
	[GROUP_CONTROL] = "Control a display",
	[GROUP_LOOK] = "Look",
	[GROUP_FOLLOW] = "Follow",
	[GROUP_SET_UP] = "Set up a panel",
};

/* Prints words from `column` on, wrapped to `indent`. Returns the column that it reached. */
static int print_words(int column, int indent, const char *text)
{
	while (*(text += strspn(text, " "))) {
		int length = (int)strcspn(text, " ");

		if (column > indent && column + 1 + length > LINE_COLUMNS) {
			putchar('\n');
			column = 0;
		}
		column +=
			printf("%*s%.*s", column > indent ? 1 : indent - column, "", length, text);
		text += length;
	}
	return column;
}

/* Prints the text beside a label that is `width` wide, or below it if there is no room. */
static int print_beside(int width, const char *text)
{
	if (width < TEXT_COLUMN)
		return print_words(width, TEXT_COLUMN, text);
	putchar('\n');
	return print_words(0, TEXT_COLUMN, text);
}

static void print_paragraph(const char *text)
{
	putchar('\n');
	print_words(0, 0, text);
	putchar('\n');
}

static void describe_argument(int width, const struct argument *argument)
{
	int column = print_beside(width, argument->help);
	bool is_whole = argument->type == ARG_INTEGER || argument->type == ARG_LEVEL;
	char text[SYNOPSIS_SIZE];

	for (const char *const *choice = argument->choices; choice && *choice; choice++) {
		snprintf(text, sizeof(text), "%s%s%s", choice == argument->choices ? "(" : "",
			 *choice, choice[1] ? "," : ")");
		column = print_words(column, TEXT_COLUMN, text);
	}
	if (is_whole && argument->max > argument->min) {
		snprintf(text, sizeof(text), "(%.0f to %.0f)", argument->min, argument->max);
		print_words(column, TEXT_COLUMN, text);
	}
	putchar('\n');
}

static const char *value_label(enum arg_type type)
{
	static const char *const labels[] = {
		[ARG_TEXT] = "TEXT",	 [ARG_NAME] = "NAME",	    [ARG_CHOICE] = "WORD",
		[ARG_BOOL] = "[on|off]", [ARG_SWITCH] = "on|off",   [ARG_DURATION] = "SECONDS",
		[ARG_TIME] = "TIME",	 [ARG_INTEGER] = "N",	    [ARG_NUMBER] = "N",
		[ARG_INTEGERS] = "N,N",	 [ARG_WORDS] = "WORD,WORD",
	};

	return type < ARRAY_SIZE(labels) && labels[type] ? labels[type] : "VALUE";
}

static void print_options(const struct command *command)
{
	const struct argument *lists[ARGUMENT_LISTS_MAX];
	const char *heading = "\nOptions:\n";

	operation_get_arguments(&command->op, lists);
	for (const struct argument **list = lists; *list; list++) {
		for (const struct argument *argument = *list; argument->name; argument++) {
			if (argument == command->words[0] || argument == command->words[1] ||
			    strcmp(argument->name, "display") == 0)
				continue;

			printf("%s  --", heading);
			heading = "";
			for (const char *at = argument->name; *at; at++)
				putchar(*at == '_' ? '-' : *at);

			int width = 4 + (int)strlen(argument->name);

			describe_argument(width + printf(" %s", value_label(argument->type)),
					  argument);
		}
	}
}

static void print_common_options(void)
{
	printf("\nCommon options, before or after the command:\n"
	       "  -d, --display NAME     the display (default: the first)\n"
	       "  -s, --socket PATH      the daemon's socket (default: $TM16D_SOCKET, else\n"
	       "                         %s, else your running demo's)\n"
	       "  -j, --json             print the daemon's replies as lines of JSON\n"
	       "      --timeout SECONDS  how long to wait for a reply (default %d)\n"
	       "  -h, --help             print help, for a command if one is given\n"
	       "  -V, --version          print the version\n"
	       "  --                     end the options, so that text may start with -\n"
	       "\nSECONDS is a duration, such as " TM16_DURATION_FORMS ".\n",
	       SYSTEM_SOCKET, DEFAULT_TIMEOUT_S);
}

void help_print_overview(void)
{
	puts("Usage: tm16ctl [OPTION]... COMMAND [WORD]... [--ARG VALUE]...\n"
	     "Control the LED displays of the tm16d daemon, and read their keys.");
	for (enum group group = GROUP_SHOW; group < GROUP_NONE; group++) {
		struct command command;

		printf("\n%s:\n", headings[group]);
		for (size_t position = 0; command_next(&position, &command);) {
			if (command.group != group)
				continue;
			print_beside(printf("  %s%s", command.op.name, command.synopsis),
				     command.op.help);
			putchar('\n');
		}
	}
	print_common_options();
	puts("\nExit status:\n"
	     "  0  done; warnings go to standard error\n"
	     "  1  the request was refused, or failed\n"
	     "  2  the command line is wrong\n"
	     "  3  the daemon cannot be reached, does not answer, or has stopped\n"
	     "\nRun tm16ctl COMMAND --help for a command's options and examples.");
}

void help_print_command(const struct command *command)
{
	printf("Usage: tm16ctl %s [OPTION]...%s\n", command->op.name, command->synopsis);
	print_words(0, 0, command->op.help);
	puts(command->words[0] ? ".\n" : ".");
	for (int i = 0; i < COMMAND_WORDS_MAX && command->words[i]; i++)
		describe_argument(printf("  %s", command->labels[i]), command->words[i]);
	if (command->details)
		print_paragraph(command->details);
	if (command_reads_stdin(command))
		print_paragraph(
			"Without an argument, or with -, shows each line of standard input as it "
			"arrives. "
			"A refused line is reported and skipped; the exit status is then 1.");
	print_options(command);
	print_common_options();
	if (command->examples)
		printf("\nExamples:\n%s", command->examples);
}
