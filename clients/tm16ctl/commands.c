#include "commands.h"

#include <string.h>

#define TEXT_OPTIONS                                                                               \
	"  --align WHERE      left, right or center (default: right for numbers)\n"                \
	"  --overflow HOW     scroll (default), clip or error, for text that does not fit\n"       \
	"  --speed N          scroll by N digits or columns a second\n"                            \
	"  --pause SECONDS    rest this long at each end of a scroll\n"

#define STREAM_OPTIONS                                                                             \
	"  --key NAMES        only these keys, with commas between them\n"                         \
	"  --action ACTIONS   only these of press, release, click, double, hold, repeat\n"         \
	"  --since SEQ        start after this sequence number; 0 for all that are kept\n"         \
	"  --count N          exit after N lines\n"

const struct command commands[] = {
	{
		.heading = "Show something",
		.name = "text",
		.run = run_operation,
		.main = { "text" },
		.joins_words = true,
		.reads_stdin = true,
		.draws = true,
		.synopsis = "[TEXT...]",
		.summary = "Show text or a number, or each line of standard input",
		.details = "With no TEXT, or -, shows each line of input as it arrives.\n"
			   "A refused line is reported and skipped; the exit status is then 1.\n",
		.options = TEXT_OPTIONS,
		.examples = "  tm16ctl text -3.1\n"
			    "  tm16ctl text -- -HI-\n"
			    "  date +%H.%M | tm16ctl text\n",
	},
	{
		.name = "notify",
		.run = run_operation,
		.main = { "text" },
		.joins_words = true,
		.reads_stdin = true,
		.draws = true,
		.synopsis = "[TEXT...]",
		.summary = "Cover the display with a message for a while",
		.details = "Like text, but the defaults are priority 50 and a ttl of 5 seconds.\n",
		.options = TEXT_OPTIONS,
		.examples = "  tm16ctl notify door --ttl 10\n",
	},
	{
		.name = "segments",
		.run = run_operation,
		.main = { "segments" },
		.required = 1,
		.joins_words = true,
		.draws = true,
		.synopsis = "VALUE...",
		.summary = "Light chosen segments, with one value for each digit",
		.details = "Bits 0 to 6 are segments a to g, and bit 7 is the dot.\n",
		.options = "  --colon on|off     light the colon\n",
		.examples = "  tm16ctl segments 0x76 0x79 0x38 0x73\n",
	},
	{
		.name = "ram",
		.run = run_operation,
		.main = { "bytes" },
		.required = 1,
		.joins_words = true,
		.draws = true,
		.synopsis = "BYTE...",
		.summary = "Write the chip's RAM as it is, whatever the wiring",
		.options = "  --address N        where the first byte goes (default 0)\n"
			   "  --grids N          a display mode for this screen alone\n",
		.examples = "  tm16ctl ram 0xff --address 2\n",
	},
	{
		.name = "led",
		.run = run_operation,
		.main = { "name", "on" },
		.required = 1,
		.synopsis = "NAME [on|off]",
		.summary = "Switch a named LED",
		.examples = "  tm16ctl led alarm on\n",
	},
	{
		.name = "remove",
		.run = run_operation,
		.main = { "screen" },
		.required = 1,
		.synopsis = "SCREEN",
		.summary = "Remove one screen",
		.examples = "  tm16ctl remove main\n",
	},
	{
		.name = "clear",
		.run = run_operation,
		.synopsis = "",
		.summary = "Remove every screen",
		.options = "  --screen NAME      remove only this one\n",
	},
	{
		.heading = "Control a display",
		.name = "brightness",
		.run = run_operation,
		.main = { "brightness" },
		.required = 1,
		.synopsis = "LEVEL",
		.summary = "Set the brightness, from 0 (dimmest, still lit) to 7",
		.examples = "  tm16ctl brightness 2\n",
	},
	{
		.name = "power",
		.run = run_operation,
		.main = { "on" },
		.required = 1,
		.synopsis = "on|off",
		.summary = "Switch the display; it keeps its content and brightness",
		.details = "The word toggle switches it to the other state.\n",
		.examples = "  tm16ctl power off\n",
	},
	{
		.name = "press",
		.run = run_operation,
		.main = { "key" },
		.required = 1,
		.synopsis = "KEY",
		.summary = "Tap a key of a simulated display",
		.options = "  --down on|off      hold the key down, or let it go\n",
		.examples = "  tm16ctl press ks1k1\n",
	},
	{
		.name = "call",
		.run = run_call,
		.main = { "op" },
		.required = 1,
		.synopsis = "OPERATION",
		.summary = "Send any operation of the socket API and print the reply",
		.options = "  --ARG VALUE        an argument; repeat it to make a list\n",
		.examples = "  tm16ctl call text --text 21.5\n",
	},
	{
		.heading = "Look",
		.name = "get",
		.run = run_get,
		.synopsis = "",
		.summary = "Draw the display and list its screens",
		.examples = "  tm16ctl get --json\n",
	},
	{
		.name = "list",
		.run = run_list,
		.synopsis = "",
		.summary = "List the displays",
	},
	{
		.name = "describe",
		.run = run_describe,
		.synopsis = "",
		.summary = "Print a display's fixed facts, such as its keys",
	},
	{
		.name = "health",
		.run = run_health,
		.synopsis = "",
		.summary = "Print the daemon's health; exit with 1 if it is degraded",
	},
	{
		.heading = "Follow",
		.name = "watch",
		.run = run_watch,
		.synopsis = "",
		.summary = "Draw the display, and again whenever it changes",
		.details = "A simulated display is drawn as its chip model decoded the pins.\n"
			   "Set NO_COLOR for a picture without colour.\n",
	},
	{
		.name = "keys",
		.run = run_keys,
		.synopsis = "",
		.summary = "Print KEY ACTION DISPLAY for each key event",
		.details = "Follows every display, unless --display names one.\n",
		.options = STREAM_OPTIONS,
		.examples = "  tm16ctl keys --action click | while read -r key _; do ...; done\n"
			    "  tm16ctl keys --key ks1k1 --action press --count 1\n",
	},
	{
		.name = "events",
		.run = run_events,
		.synopsis = "",
		.summary = "Print a line of JSON for each event",
		.details = "Follows every display, unless --display names one.\n",
		.options = "  --event KINDS      only these kinds of event\n" STREAM_OPTIONS,
		.examples = "  tm16ctl events --event state,online\n",
	},
	{ 0 },
};

const struct command *command_find(const char *name)
{
	for (const struct command *command = commands; command->name; command++) {
		if (strcmp(command->name, name) == 0)
			return command;
	}
	return NULL;
}
