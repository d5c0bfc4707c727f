/* The lines of one bus, whatever is behind them. Pins are numbered from 0, in the order asked for.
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
	const char *line;     /* a name or an offset */
	const char *gpiochip; /* a path or a label; empty for any */
	enum tm16_pin_role role;
	bool releasable;
	bool starts_released;
	/* May change in the same call as the clock. Is only released or taken back while that is
	 * high. */
	bool moves_with_clock;
};

/* Each back end's state starts with this. */
struct tm16_lines {
	/* Drives the outputs in `pins`, in no particular order. `levels` is valid for all outputs.
	 */
	int (*set)(struct tm16_lines *lines, uint64_t pins, uint64_t levels);
	/* Returns 0 or 1, or an error. */
	int (*get)(struct tm16_lines *lines, unsigned pin);
	int (*release)(struct tm16_lines *lines, unsigned pin);
	int (*take_back)(struct tm16_lines *lines, unsigned pin, bool level);
	void (*close)(struct tm16_lines *lines);

	uint64_t (*now)(void);
	void (*wait)(uint64_t deadline);

	/* A write may linger in the controller until the next read. */
	bool buffers_writes;
};

bool tm16_line_is_offset(const char *line);

int tm16_lines_open_gpio(struct tm16_lines **lines, const struct tm16_pin *pins, size_t count,
			 struct tm16_error *error);

/* Lines that lead to a model of the chip, which is also returned and lives as long as they do. */
struct tm16_sim;
int tm16_lines_open_sim(struct tm16_lines **lines, struct tm16_sim **sim, const char *chip,
			const struct tm16_pin *pins, size_t count, struct tm16_error *error);

#endif
