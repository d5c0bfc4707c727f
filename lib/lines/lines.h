/*
 * The lines of one bus, real or simulated. Pins are numbered from 0, in the order in which they
 * were asked for.
 */
#ifndef TM16_LINES_H
#define TM16_LINES_H

#include "util/util.h"

#define TM16_PINS_MAX 64
#define TM16_LINE_NAME_SIZE 32
#define TM16_GPIOCHIP_SIZE 128

enum tm16_pin_role {
	TM16_PIN_STROBE,
	TM16_PIN_CLOCK,
	TM16_PIN_DATA,
	TM16_PIN_INPUT,
};

/* A line to claim. Outputs start high; inputs and released lines are pulled up. */
struct tm16_pin {
	const char *key;      /* the setting that names it */
	const char *line;     /* a name, an offset, or GPIOCHIP:OFFSET */
	const char *gpiochip; /* for a line that names none; empty for any */
	enum tm16_pin_role role;
	bool releasable;
	bool starts_released;
	/*
	 * The pin may change in the same call as the clock. Such a pin is released or taken back
	 * only while the clock is high.
	 */
	bool moves_with_clock;
};

/* Each back end's state starts with this. */
struct tm16_lines {
	/*
	 * Drives the outputs in `pins`, in no particular order. `levels` must have the level of
	 * every output, also of those not in `pins`.
	 */
	int (*set)(struct tm16_lines *lines, uint64_t pins, uint64_t levels);
	/* Returns 0 or 1, or an error. */
	int (*get)(struct tm16_lines *lines, unsigned pin);
	/* Makes an output a pulled-up input, so that the chip can drive the line. */
	int (*release)(struct tm16_lines *lines, unsigned pin);
	/* Makes a released pin an output again. */
	int (*take_back)(struct tm16_lines *lines, unsigned pin, bool level);
	void (*close)(struct tm16_lines *lines);

	uint64_t (*now)(void);
	void (*wait)(uint64_t deadline);

	/* A write may linger in the controller until the next read. */
	bool buffers_writes;
};

/* Where to look for a pin. */
struct tm16_place {
	char gpiochip[TM16_GPIOCHIP_SIZE]; /* a path, a name or a label; empty for any */
	const char *line;		   /* a name or an offset */
};

bool tm16_line_is_offset(const char *line);
struct tm16_place tm16_pin_get_place(const struct tm16_pin *pin);

/* Whether the settings alone show that two pins are one line. */
bool tm16_pin_equal(const struct tm16_pin *a, const struct tm16_pin *b);

int tm16_lines_open_gpio(struct tm16_lines **lines, const struct tm16_pin *pins, size_t count,
			 struct tm16_error *error);

/* Opens lines that lead to a model of the chip. `*sim` is valid until they are closed. */
struct tm16_sim;
int tm16_lines_open_sim(struct tm16_lines **lines, struct tm16_sim **sim, const char *chip,
			const struct tm16_pin *pins, size_t count, struct tm16_error *error);

#endif
