/*
 * Decides when to save, so that a one-off change is safe within 10 s and a sensor does not wear out
 * an SD card. Time is passed in.
 *
 * Any change is saved 10 minutes after the last write at the latest. To be saved sooner, a part of
 * the state spends one of a few credits, which it earns back only while it is left alone.
 */
#ifndef PACE_H
#define PACE_H

#include "base/moment.h"
#include "util/settings.h"

#define PACE_PARTS_MAX 128

struct pace_part {
	char name[2 * TM16_NAME_SIZE];
	unsigned credits;
	uint64_t changed_at;
	/* When it wants to be saved early; or 0. */
	uint64_t due;
};

/* Zeroed has nothing to save. */
struct pace {
	/* When the first change that is not saved came, and when the last write began; or 0. */
	uint64_t dirty_since, written_at;
	/* When the early writes so far would have been made, at the steady rate. */
	uint64_t paid_at;
	struct pace_part parts[PACE_PARTS_MAX];
	size_t count;
};

/* With a NULL part, it is a change that can wait. */
void pace_note_change(struct pace *pace, const char *part, uint64_t now);

/* When to save next, or NEVER. */
uint64_t pace_get_due(const struct pace *pace);

/* Call when it is due. `wrote` is false if the file turned out to hold the same already. */
void pace_note_save(struct pace *pace, bool wrote, uint64_t now);

#endif
