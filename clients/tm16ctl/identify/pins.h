/* Works out the numbers of pins from the rounds in which they were seen. */
#ifndef IDENTIFY_PINS_H
#define IDENTIFY_PINS_H

#include "identify/private.h"

enum axis {
	AXIS_GRID,
	AXIS_SEG,
};

/* The numbers of the pins on one axis, for digits or for segments. */
struct pins {
	enum axis axis;
	unsigned int numbers[MAX_DIGITS];
	unsigned int count;
};

/* Keeps the LEDs whose pin on `axis` is one of `numbers`. Returns whether there are any. */
bool keep_pins(struct pattern *pattern, enum axis axis, uint64_t numbers);

bool keep_round(struct pattern *pattern, enum axis axis, unsigned int round);

void note_round(struct pins *pins, unsigned int round, uint64_t seen);

unsigned int count_rounds(const struct pattern *all, enum axis axis);

/*
 * Saves a question: if the earlier rounds leave each entry one pin of its own, this notes them and
 * returns true. Entries from `doubtful` on must have been lit: a dot may be missing, and a digit
 * miscounted.
 */
bool deduce_pins(struct pins *pins, unsigned int round, const struct pattern *all,
		 unsigned int doubtful);

/* Returns why entry `index` cannot be right, or NULL. */
const char *find_flaw(const struct pins *pins, unsigned int index, struct pattern possible);

#endif
