#include <stdio.h>
#include <string.h>

#include "commands.h"
#include "socket_path.h"
#include "util/duration.h"

#define SUMMARY_COLUMN 21

static const char screen_options[] =
	"  --screen NAME      the screen to write; each sender can have its own\n"
	"  --priority N       0 to 100; the highest screen shows, and equals take turns\n"
	"  --ttl SECONDS      remove the screen after this long\n"
	"  --stale SECONDS    show dashes instead after this long\n"
	"  --dwell SECONDS    the length of the screen's turn\n"
	"  --blink on|off     blink the whole screen\n"
	"  --blink-digits N,N blink these digits, counted from 1\n"
	"  --blink-interval S seconds on, and then off (default 0.5)\n";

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
	       "  --                     take the words that follow as they are\n"
	       "\nSECONDS is a duration, such as " TM16_DURATION_FORMS ".\n",
	       SYSTEM_SOCKET, DEFAULT_TIMEOUT_S);
}

static void print_overview(void)
{
	puts("Usage: tm16ctl [OPTION]... COMMAND [WORD]... [--ARG VALUE]...\n"
	     "Control the LED displays of the tm16d daemon, and read their keys.");
	for (const struct command *command = commands; command->name; command++) {
		int room = SUMMARY_COLUMN - (int)strlen(command->name) - 4;

		if (command->heading)
			printf("\n%s:\n", command->heading);
		printf("  %s %-*s %s\n", command->name, room, command->synopsis, command->summary);
	}
	print_common_options();
	puts("\nExit status:\n"
	     "  0  done; warnings go to standard error\n"
	     "  1  the request was refused, or failed\n"
	     "  2  the command line is wrong\n"
	     "  3  the daemon cannot be reached, does not answer, or has gone\n"
	     "\nRun tm16ctl COMMAND --help for a command's options and examples.");
}

static void print_command(const struct command *command)
{
	printf("Usage: tm16ctl %s [OPTION]...%s%s\n%s.\n", command->name,
	       *command->synopsis ? " " : "", command->synopsis, command->summary);
	if (command->details)
		printf("\n%s", command->details);
	if (command->options || command->draws)
		printf("\nOptions:\n%s%s", command->options ? command->options : "",
		       command->draws ? screen_options : "");
	print_common_options();
	if (command->examples)
		printf("\nExamples:\n%s", command->examples);
}

void help_print(const struct command *command)
{
	if (command)
		print_command(command);
	else
		print_overview();
}
