/* A word that tells one reading from another. Time is passed in. */
#ifndef LABEL_H
#define LABEL_H

#include "screen/scroll.h"

struct label {
	struct scroll scroll;
	bool stands;
	/* The cells that it needs in front of a value, with the gap after it. */
	unsigned width;
	/* How long it is shown by itself, where it has no such room. */
	uint64_t time;
};

/* NULL if the text is empty. */
struct label *label_new(const char *text, const struct display_config *config);
void label_free(struct label *label);

/* Adds it to a picture if that is blank where it goes, and returns whether it did. */
bool label_draw_in_front(const struct label *label, const struct tm16_wiring *wiring, uint8_t *ram);

/* The most that a label may take of a short stay in view, so that its value is seen too. */
uint64_t label_get_share(uint64_t stay);

/* How many times faster it must go by to take no longer than `limit`, which is 0 for none. */
uint64_t label_get_haste(const struct label *label, uint64_t limit);

/* Replaces a picture, and returns for how long that stays. */
uint64_t label_draw_alone(const struct label *label, const struct tm16_wiring *wiring,
			  uint64_t elapsed, uint8_t *ram);

#endif
