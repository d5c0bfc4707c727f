/*
 * The finger on a simulated keypad. Each change is held until the bus has read it, so that
 * presses sent in a burst all count.
 */
#ifndef SWITCHES_H
#define SWITCHES_H

#include "base/moment.h"

#define SWITCH_CHANGES_MAX 128

/* Zeroed is all open. */
struct switches {
	uint32_t closed;
	uint64_t held_until;
	uint32_t queue[SWITCH_CHANGES_MAX];
	size_t count;
};

/* False if too many changes are waiting; then nothing is added. */
bool switches_set(struct switches *switches, uint32_t key, bool down);
bool switches_tap(struct switches *switches, uint32_t key);

/* Moves on if the bus has `read` what is closed. Returns when to call again at the latest. */
uint64_t switches_advance(struct switches *switches, uint32_t read, uint64_t now);

#endif
