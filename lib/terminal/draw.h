/* Draws a display as text for a terminal. */
#ifndef TM16_DRAW_H
#define TM16_DRAW_H

#include <stdbool.h>
#include <stdint.h>

#include "terminal/plain.h"

#define TM16_LOOK_DIGITS_MAX 64
#define TM16_LOOK_ROWS_MAX 32
#define TM16_LOOK_LEDS_MAX 64
#define TM16_LOOK_WARNINGS_MAX 64

/* What a display looks like. No count may pass its limit above. */
struct tm16_look {
	/* The kind is spelled as in the config, such as "matrix". */
	const char *name, *chip, *kind, *text;
	bool simulated, on;
	/* From 0 to TM16_BRIGHTNESS_MAX. */
	int brightness;

	/* The digits of a matrix are its columns. */
	int digits, rows;
	uint32_t segments[TM16_LOOK_DIGITS_MAX];
	/* The digits to the left of the colon; 0 if there is no colon. */
	int colon_after;
	bool colon;
	struct tm16_look_led {
		const char *name;
		bool on;
	} leds[TM16_LOOK_LEDS_MAX];
	size_t led_count;

	/* Why it is offline, and the last fault that its chip model saw. NULL stands for none. */
	const char *fault, *bus_fault;
	const char *warnings[TM16_LOOK_WARNINGS_MAX];
	size_t warning_count;
};

/*
 * Draws the panel and a caption, and returns the number of lines. With `terminal`, each line is
 * cleared to its end so that it can cover an earlier one, and is coloured unless NO_COLOR is set.
 */
int tm16_draw_look(const struct tm16_look *look, bool terminal, tm16_writer *write, void *data);

#endif
