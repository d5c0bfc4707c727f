/*
 * Text that cannot stand still, and so moves. It rests at both ends if both are honest. Otherwise
 * it never stops: it leaves on the left and comes in again on the right. Time is passed in.
 */
#ifndef SCROLL_H
#define SCROLL_H

#include "base/args.h"
#include "config/config.h"
#include "text/text.h"

struct scroll {
	struct tm16_text strip;
	/* The time from one window to the next, and the extra time at each end. */
	uint64_t step, pause;

	bool rests;
	/* How many windows it goes through before it starts again. */
	uint64_t windows;
};

/* Takes the arguments `speed` and `pause`, or else the display's. */
void scroll_set_pace(struct scroll *scroll, const json_t *args,
		     const struct display_config *config);

/* Call once it has a strip and a pace. */
void scroll_plan(struct scroll *scroll, const struct tm16_wiring *wiring);

/* The time until it starts again, and the time in which it shows all its text from the start. */
uint64_t scroll_get_round(const struct scroll *scroll);
uint64_t scroll_get_pass(const struct scroll *scroll);

/* Draws it as it is after `elapsed`, and returns for how long that picture stays. */
uint64_t scroll_draw(const struct scroll *scroll, const struct tm16_wiring *wiring,
		     uint64_t elapsed, uint8_t *ram);

/* Whether two differ only in their numbers, or start with the same picture. */
bool scroll_is_like(const struct scroll *scroll, const struct scroll *other,
		    const struct tm16_wiring *wiring);

/* The time at which a scroll is in the same place as an older one that has run for `elapsed`. */
uint64_t scroll_take_over(const struct scroll *scroll, const struct scroll *old, uint64_t elapsed);

#endif
