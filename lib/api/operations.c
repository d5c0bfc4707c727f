#include <math.h>
#include <string.h>

#include "api/bounds.h"
#include "api/operations.h"
#include "text/number.h"
#include "util/reading.h"

const char *const align_names[] = { "left", "right", "center", NULL };
const char *const overflow_names[] = { "scroll", "clip", "error", NULL };
const char *const event_type_names[] = { "key",	    "state",   "online", "countdown",
					 "dropped", "removed", NULL };
const char *const key_action_names[] = { "press", "release", "click", "double",
					 "hold",  "repeat",  NULL };

const struct argument screen_arguments[] = {
	{ "screen", ARG_NAME, "The screen to make or replace; by default main" },
	{ "priority", ARG_INTEGER, "The highest is shown, and equals take turns; by default 0", 0,
	  PRIORITY_MAX },
	{ "ttl", ARG_DURATION, "Seconds until the screen is removed; 0 for never", 0, SECONDS_MAX },
	{ "dwell", ARG_DURATION, "Seconds in view, in turn with its equals; by default 3", 0.01,
	  SECONDS_MAX },
	{ "stale", ARG_DURATION, "Seconds until it shows dashes instead; 0 for never", 0,
	  SECONDS_MAX },
	{ 0 },
};

static const struct argument look_arguments[] = {
	{ "label", ARG_TEXT, "Stands in front if there is room, or else starts the screen's turn",
	  0, LABEL_CHARACTERS_MAX },
	{ "blink", ARG_BOOL, "Blinks the whole screen" },
	{ "blink_digits", ARG_INTEGERS, "Blinks these digits, counted from 1", 1, TM16_CELLS_MAX },
	{ "blink_interval", ARG_DURATION, "Seconds on, and then off; by default 0.5", INTERVAL_MIN,
	  INTERVAL_MAX },
	{ 0 },
};

static const struct argument display_arguments[] = {
	{ "display", ARG_NAME, "The display; by default the first" },
	{ 0 },
};

static const struct argument text_arguments[] = {
	{ "text", ARG_TEXT, "The text or number", 0, TEXT_CHARACTERS_MAX, .required = true },
	{ "align", ARG_CHOICE, "By default numbers go right, the rest left",
	  .choices = align_names },
	{ "overflow", ARG_CHOICE, "What to do if it does not fit; by default scroll",
	  .choices = overflow_names },
	{ "speed", ARG_NUMBER, "Scrolling, in digits or columns a second", SCROLL_SPEED_MIN,
	  SCROLL_SPEED_MAX },
	{ "pause", ARG_DURATION, "Seconds of rest at each end of a scroll", 0, SCROLL_PAUSE_MAX },
	{ 0 },
};

static const struct argument segments_arguments[] = {
	{ "segments", ARG_INTEGERS, "A value for each digit: bits 0 to 6 are a to g, bit 7 the dot",
	  0, UINT16_MAX, .required = true },
	{ "colon", ARG_BOOL, "Lights the colon" },
	{ 0 },
};

static const struct argument ram_arguments[] = {
	{ "bytes", ARG_INTEGERS, "Chip RAM as it is", 0, UINT8_MAX, .required = true },
	{ "address", ARG_INTEGER, "Where the bytes start; the screen's other bytes stay", 0,
	  TM16_RAM_MAX - 1 },
	{ "grids", ARG_INTEGER, "A display mode for this screen alone", 1, TM16_RAM_MAX },
	{ 0 },
};

static const struct argument clock_arguments[] = {
	{ "format", ARG_TEXT, "As for strftime; by default %H:%M", 0, 32 },
	{ "tick", ARG_BOOL, "Blinks the colon, or the dot; by default true" },
	{ 0 },
};

static const struct argument countdown_arguments[] = {
	{ "seconds", ARG_DURATION, "How long", 0, SECONDS_MAX },
	{ "until", ARG_TIME, "When it ends instead, as a Unix time or in ISO 8601", 0, 9e9 },
	{ 0 },
};

static const struct argument number_arguments[] = {
	{ "value", ARG_READING, "The number, perhaps with its unit; or a word such as unavailable",
	  -INFINITY, INFINITY, .required = true },
	{ "decimals", ARG_INTEGER, "By default as many as it has and as fit", 0,
	  TM16_DECIMALS_MAX },
	{ "pad", ARG_BOOL, "Fills the display with leading zeros" },
	{ "unit", ARG_TEXT, "Follows the number", 0, TM16_UNIT_CHARACTERS_MAX },
	{ "align", ARG_CHOICE, "By default right", .choices = align_names },
	{ 0 },
};

static const struct argument bar_arguments[] = {
	{ "value", ARG_READING, "How full", -INFINITY, INFINITY, .required = true },
	{ "min", ARG_NUMBER, "The value of an empty bar; by default 0", -INFINITY, INFINITY },
	{ "max", ARG_NUMBER, "The value of a full bar; by default 100", -INFINITY, INFINITY },
	{ 0 },
};

static const struct argument animate_arguments[] = {
	{ "frames", ARG_FRAMES, "Each is a text, or a list as for segments", .required = true },
	{ "interval", ARG_DURATION, "Seconds a frame; by default 0.2", INTERVAL_MIN, INTERVAL_MAX },
	{ "repeat", ARG_INTEGER, "Rounds until it stops on the last frame; 0 for ever", 0, 10000 },
	{ 0 },
};

static const struct argument pixels_arguments[] = {
	{ "pixels", ARG_LIST, "Rows from the top, such as \"#..#\" or [1,0,0,1]",
	  .required = true },
	{ "x", ARG_INTEGER, "Dark columns to the left", 0, TM16_CELLS_MAX - 1 },
	{ "y", ARG_INTEGER, "Dark rows above", 0, TM16_CELL_BITS - 1 },
	{ 0 },
};

static const struct argument brightness_arguments[] = {
	{ "brightness", ARG_LEVEL, "0 is the dimmest, and still lit; \"+1\" and \"-1\" are steps",
	  0, TM16_BRIGHTNESS_MAX, .required = true },
	{ 0 },
};

static const struct argument dim_arguments[] = {
	{ "step", ARG_INTEGER, "Levels to go down by; by default 1", 1, TM16_BRIGHTNESS_MAX },
	{ 0 },
};

static const struct argument power_arguments[] = {
	{ "on", ARG_SWITCH, "Off keeps the screens and the brightness", .required = true },
	{ 0 },
};

static const struct argument remove_arguments[] = {
	{ "screen", ARG_NAME, "The screen's name", .required = true },
	{ 0 },
};

static const struct argument clear_arguments[] = {
	{ "screen", ARG_NAME, "Removes only this screen" },
	{ 0 },
};

static const struct argument led_arguments[] = {
	{ "name", ARG_NAME, "The LED's name", .required = true },
	{ "on", ARG_SWITCH, "Whether it is lit; by default true" },
	{ "blink", ARG_BOOL, "Blinks it while it is on" },
	{ "blink_interval", ARG_DURATION, "Seconds on, and then off; by default 0.5", INTERVAL_MIN,
	  INTERVAL_MAX },
	{ 0 },
};

static const struct argument press_arguments[] = {
	{ "key", ARG_NAME, "The key's name", .required = true },
	{ "down", ARG_BOOL, "Closes or opens the switch; without it, the key is tapped" },
	{ 0 },
};

static const struct argument trace_arguments[] = {
	{ "capture", ARG_INTEGER, "Reads on in this capture; without it, a new one starts", 1,
	  UINT32_MAX },
	{ 0 },
};

static const struct argument subscribe_arguments[] = {
	{ "since", ARG_INTEGER, "Also sends the events after this seq; 0 for all that are kept", 0,
	  0x1p53 },
	{ "events", ARG_WORDS, "Only these kinds of event", .choices = event_type_names },
	{ "keys", ARG_WORDS, "Only these keys" },
	{ "actions", ARG_WORDS, "Only these key actions", .choices = key_action_names },
	{ "screen", ARG_NAME, "Only the countdown and dropped events of this screen" },
	{ 0 },
};

/* Saved state is a list of requests, so a row or an argument can be added but never removed. */
const struct operation operations[] = {
	{ "text", "Shows text or a number", OP_HAS_MAIN | OP_DRAWS | OP_CAN_AGE, text_arguments },
	{ "notify", "Covers the display with text for a while", OP_HAS_MAIN | OP_DRAWS | OP_ALERTS,
	  text_arguments },
	{ "segments", "Lights chosen segments of each digit", OP_HAS_MAIN | OP_DRAWS,
	  segments_arguments },
	{ "ram", "Writes the chip's RAM as it is, whatever the wiring", OP_HAS_MAIN | OP_DRAWS,
	  ram_arguments },
	{ "clock", "Shows the local time", OP_HAS_MAIN | OP_DRAWS, clock_arguments },
	{ "countdown", "Counts down, and sends an event at zero", OP_HAS_MAIN | OP_DRAWS,
	  countdown_arguments },
	{ "number", "Shows a number, fitted to the digits", OP_HAS_MAIN | OP_DRAWS | OP_CAN_AGE,
	  number_arguments },
	{ "bar", "Shows a bar graph", OP_HAS_MAIN | OP_DRAWS | OP_CAN_AGE, bar_arguments },
	{ "pixels", "Shows a picture on a matrix", OP_HAS_MAIN | OP_DRAWS, pixels_arguments },
	{ "animate", "Shows frames one after another", OP_HAS_MAIN | OP_DRAWS, animate_arguments },

	{ "brightness", "Sets the brightness", OP_HAS_MAIN | OP_SETS, brightness_arguments },
	{ "dim", "Dims a step; after the dimmest comes the brightest", OP_HAS_MAIN, dim_arguments },
	{ "led", "Switches a named LED", OP_HAS_MAIN | OP_SETS, led_arguments },
	{ "power", "Turns the display on or off", OP_HAS_MAIN | OP_SETS, power_arguments },
	{ "clear", "Removes every screen", 0, clear_arguments },
	{ "remove", "Removes one screen", OP_HAS_MAIN, remove_arguments },
	{ "next", "Gives the turn to the next screen", 0, NULL },
	{ "dismiss", "Removes the screen in view, if it has a priority or a ttl", 0, NULL },
	{ "press", "Presses a key of a simulated display", OP_HAS_MAIN | OP_NOT_BINDABLE,
	  press_arguments },

	{ "get", "Gives a display's state", OP_READS, NULL },
	{ "list", "Gives the state of every display", OP_READS | OP_GLOBAL, NULL },
	{ "describe", "Gives a display's keys, and what its chip can do", OP_READS, NULL },
	{ "health", "Gives the daemon's state", OP_READS | OP_GLOBAL, NULL },
	{ "trace", "Gives the edges on a display's bus", OP_READS, trace_arguments },
	{ "subscribe", "Starts a stream of events", OP_READS | OP_GLOBAL, subscribe_arguments },

	{ 0 },
};

const struct operation *operation_by_name(const char *name)
{
	const struct operation *operation = operations;

	while (operation->name && strcmp(operation->name, name) != 0)
		operation++;
	return operation->name ? operation : NULL;
}

const struct argument *operation_get_main(const struct operation *operation)
{
	return operation->flags & OP_HAS_MAIN ? operation->arguments : NULL;
}

void operation_get_arguments(const struct operation *operation,
			     const struct argument *lists[ARGUMENT_LISTS_MAX])
{
	if (operation->arguments)
		*lists++ = operation->arguments;
	if (operation->flags & OP_DRAWS) {
		*lists++ = screen_arguments;
		*lists++ = look_arguments;
	}
	*lists++ = display_arguments;
	*lists = NULL;
}

const struct argument *operation_find_argument(const struct operation *operation, const char *name)
{
	const struct argument *lists[ARGUMENT_LISTS_MAX];

	operation_get_arguments(operation, lists);
	for (const struct argument **list = lists; *list; list++) {
		for (const struct argument *argument = *list; argument->name; argument++) {
			if (strcmp(argument->name, name) == 0)
				return argument;
		}
	}
	return NULL;
}
