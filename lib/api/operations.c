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
	{ "screen", ARG_NAME, "The screen to write; by default main, or notify for an alert" },
	{ "priority", ARG_INTEGER,
	  "A screen covers those of lower priority; by default 0, or 50 for an alert", 0,
	  PRIORITY_MAX },
	{ "ttl", ARG_DURATION, "Removes the screen after this long; 0 for never", 0, SECONDS_MAX },
	{ "dwell", ARG_DURATION, "Seconds in view when screens take turns; by default 3", 0.01,
	  SECONDS_MAX },
	{ "stale", ARG_DURATION, "Shows dashes after this long without a write; 0 for never", 0,
	  SECONDS_MAX },
	{ 0 },
};

static const struct argument look_arguments[] = {
	{ "label", ARG_TEXT, "A word such as CPU, shown beside the value or before it", 0,
	  LABEL_CHARACTERS_MAX },
	{ "blink", ARG_BOOL, "Blinks the whole screen" },
	{ "blink_digits", ARG_INTEGERS, "Blinks these digits, counted from 1", 1, TM16_CELLS_MAX },
	{ "blink_interval", ARG_DURATION, "Seconds that a blink is on, and off; by default 0.5",
	  INTERVAL_MIN, INTERVAL_MAX },
	{ 0 },
};

static const struct argument display_arguments[] = {
	{ "display", ARG_NAME, "The display; by default the first" },
	{ 0 },
};

static const struct argument text_arguments[] = {
	{ "text", ARG_TEXT, "The text to show", 0, TEXT_CHARACTERS_MAX, .required = true },
	{ "align", ARG_CHOICE, "By default numbers go right, and other text left",
	  .choices = align_names },
	{ "overflow", ARG_CHOICE, "What to do with text that is too long; by default scroll",
	  .choices = overflow_names },
	{ "speed", ARG_NUMBER, "The scroll speed, in digits or columns a second", SCROLL_SPEED_MIN,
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
	{ "bytes", ARG_INTEGERS, "The bytes to write", 0, UINT8_MAX, .required = true },
	{ "address", ARG_INTEGER, "The address of the first byte; other bytes are kept", 0,
	  TM16_RAM_MAX - 1 },
	{ "grids", ARG_INTEGER, "How many GRID pins the chip drives for this screen", 1,
	  TM16_RAM_MAX },
	{ 0 },
};

static const struct argument clock_arguments[] = {
	{ "format", ARG_TEXT, "A strftime format; by default %H:%M", 0, 32 },
	{ "tick", ARG_BOOL, "Blinks the colon, or the dot; by default true" },
	{ 0 },
};

static const struct argument countdown_arguments[] = {
	{ "seconds", ARG_DURATION, "The time to count down from", 0, SECONDS_MAX },
	{ "until", ARG_TIME, "Counts down to this Unix time or ISO 8601 date instead", 0, 9e9 },
	{ 0 },
};

static const struct argument number_arguments[] = {
	{ "value", ARG_READING, "A number, with or without a unit; unavailable shows dashes",
	  -INFINITY, INFINITY, .required = true },
	{ "decimals", ARG_INTEGER, "The decimals to show; by default all that fit", 0,
	  TM16_DECIMALS_MAX },
	{ "pad", ARG_BOOL, "Fills the display with leading zeros" },
	{ "unit", ARG_TEXT, "A unit to show after the number", 0, TM16_UNIT_CHARACTERS_MAX },
	{ "align", ARG_CHOICE, "Where the number stands; by default right",
	  .choices = align_names },
	{ 0 },
};

static const struct argument bar_arguments[] = {
	{ "value", ARG_READING, "The value that the bar shows", -INFINITY, INFINITY,
	  .required = true },
	{ "min", ARG_NUMBER, "The value of an empty bar; by default 0", -INFINITY, INFINITY },
	{ "max", ARG_NUMBER, "The value of a full bar; by default 100", -INFINITY, INFINITY },
	{ 0 },
};

static const struct argument animate_arguments[] = {
	{ "frames", ARG_FRAMES, "Each frame is a text, or a list of segment values",
	  .required = true },
	{ "interval", ARG_DURATION, "Seconds for each frame; by default 0.2", INTERVAL_MIN,
	  INTERVAL_MAX },
	{ "repeat", ARG_INTEGER, "Stops after this many rounds; by default 0, for never", 0,
	  10000 },
	{ 0 },
};

static const struct argument pixels_arguments[] = {
	{ "pixels", ARG_LIST, "Rows from the top, such as \"#..#\" or [1,0,0,1]",
	  .required = true },
	{ "x", ARG_INTEGER, "Moves the picture right by this many columns", 0, TM16_CELLS_MAX - 1 },
	{ "y", ARG_INTEGER, "Moves the picture down by this many rows", 0, TM16_CELL_BITS - 1 },
	{ 0 },
};

static const struct argument brightness_arguments[] = {
	{ "brightness", ARG_LEVEL, "The level; 0 is dim but lit, and \"+1\" or \"-1\" is a step", 0,
	  TM16_BRIGHTNESS_MAX, .required = true },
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
	{ "on", ARG_SWITCH, "Whether the LED is lit, or toggle; by default on" },
	{ "blink", ARG_BOOL, "Blinks the LED while it is on" },
	{ "blink_interval", ARG_DURATION, "Seconds that a blink is on, and off; by default 0.5",
	  INTERVAL_MIN, INTERVAL_MAX },
	{ 0 },
};

static const struct argument press_arguments[] = {
	{ "key", ARG_NAME, "The key's name", .required = true },
	{ "down", ARG_BOOL, "Holds or releases the key, instead of tapping it" },
	{ 0 },
};

static const struct argument describe_arguments[] = {
	{ "screen", ARG_NAME, "Also gives the request that would make this screen again" },
	{ 0 },
};

static const struct argument trace_arguments[] = {
	{ "capture", ARG_INTEGER, "The capture to continue; by default a new capture starts", 1,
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
	{ "text", "Shows text, and scrolls it if it is too long",
	  OP_HAS_MAIN | OP_DRAWS | OP_CAN_AGE, text_arguments },
	{ "notify", "Covers the display with an alert for a few seconds",
	  OP_HAS_MAIN | OP_DRAWS | OP_ALERTS, text_arguments },
	{ "segments", "Lights chosen segments of each digit", OP_HAS_MAIN | OP_DRAWS,
	  segments_arguments },
	{ "ram", "Writes raw bytes to the chip, ignoring the wiring", OP_HAS_MAIN | OP_DRAWS,
	  ram_arguments },
	{ "clock", "Shows the local time", OP_HAS_MAIN | OP_DRAWS, clock_arguments },
	{ "countdown", "Counts down, and sends an event at zero", OP_HAS_MAIN | OP_DRAWS,
	  countdown_arguments },
	{ "number", "Shows a number, rounded to fit", OP_HAS_MAIN | OP_DRAWS | OP_CAN_AGE,
	  number_arguments },
	{ "bar", "Shows a bar graph", OP_HAS_MAIN | OP_DRAWS | OP_CAN_AGE, bar_arguments },
	{ "pixels", "Shows a picture on a matrix", OP_HAS_MAIN | OP_DRAWS, pixels_arguments },
	{ "animate", "Shows frames one after another", OP_HAS_MAIN | OP_DRAWS, animate_arguments },

	{ "brightness", "Sets the brightness", OP_HAS_MAIN | OP_SETS, brightness_arguments },
	{ "dim", "Lowers the brightness, and wraps from 0 to 7", OP_HAS_MAIN, dim_arguments },
	{ "led", "Switches a named LED", OP_HAS_MAIN | OP_SETS, led_arguments },
	{ "power", "Turns the display on or off", OP_HAS_MAIN | OP_SETS, power_arguments },
	{ "clear", "Removes all screens but those from the config", 0, clear_arguments },
	{ "remove", "Removes one screen", OP_HAS_MAIN, remove_arguments },
	{ "next", "Shows the next screen now", 0, NULL },
	{ "dismiss", "Removes the screen in view, if it has a priority or a ttl", 0, NULL },
	{ "press", "Presses a key of a simulated display", OP_HAS_MAIN | OP_NOT_BINDABLE,
	  press_arguments },

	{ "get", "Gives a display's state", OP_READS, NULL },
	{ "list", "Gives the state of every display", OP_READS | OP_GLOBAL, NULL },
	{ "describe", "Gives a display's keys, and what its chip can do", OP_READS,
	  describe_arguments },
	{ "health", "Gives the daemon's version and status", OP_READS | OP_GLOBAL, NULL },
	{ "trace", "Records the signals on a display's wires", OP_READS, trace_arguments },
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
