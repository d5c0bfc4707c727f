#include "commands.h"

#include <string.h>

#define TEXT_OPTIONS                                                                               \
	"  --align WHERE      left, right or center (default: right for numbers)\n"                \
	"  --overflow HOW     scroll (default), clip or error, for text that does not fit\n"       \
	"  --speed N          scroll by N digits or columns a second\n"                            \
	"  --pause SECONDS    rest this long at each end of a scroll\n"

#define VALUE_DETAILS                                                                              \
	"VALUE may have a unit, as in 45%. A word such as unavailable shows dashes.\n"             \
	"With no VALUE, or -, shows each line of input as it arrives.\n"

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
		.name = "number",
		.run = run_operation,
		.main = { "value" },
		.joins_words = true,
		.reads_stdin = true,
		.draws = true,
		.synopsis = "[VALUE]",
		.summary = "Show a number, fitted to the digits",
		.details = VALUE_DETAILS,
		.options = "  --decimals N       default: as many as it has and as fit\n"
			   "  --unit TEXT        follows the number\n"
			   "  --pad on|off       fill the display with leading zeros\n"
			   "  --align WHERE      left, right (default) or center\n",
		.examples = "  tm16ctl number 21.53 --decimals 1 --unit C --stale 600\n",
	},
	{
		.name = "bar",
		.run = run_operation,
		.main = { "value" },
		.joins_words = true,
		.reads_stdin = true,
		.draws = true,
		.synopsis = "[VALUE]",
		.summary = "Show a bar graph",
		.details = VALUE_DETAILS,
		.options = "  --min N            the value of an empty bar (default 0)\n"
			   "  --max N            the value of a full bar (default 100)\n",
		.examples = "  tm16ctl bar 75\n",
	},
	{
		.name = "clock",
		.run = run_operation,
		.main = { "format" },
		.joins_words = true,
		.draws = true,
		.synopsis = "[FORMAT]",
		.summary = "Show the local time",
		.details = "FORMAT is as for strftime; the default is %H:%M.\n",
		.options = "  --tick on|off      blink the colon or the dot (default on)\n",
		.examples = "  tm16ctl clock\n"
			    "  tm16ctl clock %d.%m --tick off --screen date\n",
	},
	{
		.name = "countdown",
		.run = run_operation,
		.main = { "seconds" },
		.joins_words = true,
		.draws = true,
		.synopsis = "[SECONDS]",
		.summary = "Count down, and send an event at zero",
		.options = "  --until TIME       end at this Unix time or ISO 8601 date instead\n",
		.examples = "  tm16ctl countdown 3m --screen tea\n"
			    "  tm16ctl countdown --until 2030-12-24T18:00\n",
	},
	{
		.name = "animate",
		.run = run_operation,
		.main = { "frames" },
		.required = 1,
		.joins_words = true,
		.draws = true,
		.synopsis = "FRAME...",
		.summary = "Show frames one after another",
		.details = "Each word is a frame. In one JSON list, a frame may also be a list of "
			   "segments.\n",
		.options = "  --interval SECONDS for each frame (default 0.2)\n"
			   "  --repeat N         stop on the last frame after N rounds\n",
		.examples = "  tm16ctl animate -- o--- -o-- --o- ---o\n"
			    "  tm16ctl animate '[[1], [2], [4], [8], [16], [32]]'\n",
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
		.name = "pixels",
		.run = run_operation,
		.main = { "pixels" },
		.required = 1,
		.joins_words = true,
		.draws = true,
		.synopsis = "ROW...",
		.summary = "Show a picture on a matrix",
		.details = "Rows go from the top. # or 1 is lit, and . or 0 is dark.\n",
		.options = "  --x N, --y N       move it right, or down\n",
		.examples = "  tm16ctl pixels 01010 11111 01110 00100\n",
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
		.options = "  --blink on|off     blink it while it is on\n"
			   "  --blink-interval S seconds on, and then off (default 0.5)\n",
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
		.name = "next",
		.run = run_operation,
		.synopsis = "",
		.summary = "Give the turn to the next screen",
	},
	{
		.name = "dismiss",
		.run = run_operation,
		.synopsis = "",
		.summary = "Remove the screen in view, if it has a priority or a ttl",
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
		.details = "With a sign, it is a step: +1 is brighter, and -1 dimmer.\n",
		.examples = "  tm16ctl brightness 2\n",
	},
	{
		.name = "dim",
		.run = run_operation,
		.main = { "step" },
		.synopsis = "[STEP]",
		.summary = "Dim; after the dimmest comes the brightest",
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
	{
		.name = "trace",
		.run = run_trace,
		.main = { "output" },
		.synopsis = "[FILE]",
		.summary = "Save the bus activity as a VCD file, for PulseView",
		.details = "Without FILE, writes to standard output. Ctrl-C ends the file early.\n"
			   "The times are those of the daemon's GPIO calls, not measured at the "
			   "pins.\n",
		.options = "  --seconds SECONDS  how long to record (default 2)\n",
		.examples = "  tm16ctl trace bus.vcd\n",
	},
	{
		.heading = "Set up a panel",
		.name = "identify",
		.run = run_identify,
		.synopsis = "",
		.summary = "Find a panel's wiring and keys, and write a profile",
		.details =
			"Lights patterns and asks what you see. Type u to take back an answer.\n",
		.options = "  --output FILE      the profile to write (default: ask for a name)\n",
		.examples = "  tm16ctl identify --output oven.ini\n",
	},
	{
		.name = "selftest",
		.run = run_selftest,
		.synopsis = "",
		.summary = "Light each segment, digit, LED and level in turn",
		.details = "Says what should be lit, and then restores the display.\n",
		.options = "  --interval SECONDS for each step (default 0.7)\n",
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
