/* A countdown. It runs whether it is in view or not, so its display has to watch it. */
#ifndef COUNTDOWN_H
#define COUNTDOWN_H

#include "screen/content.h"

struct countdown {
	/* Until its event has been sent. */
	bool running;
	bool on_wall_clock;
	uint64_t ends_at;
	/* The config repeats its `until` at each start, so an end before this is no event. */
	uint64_t silent_before;
};

/* NULL if the content is of another kind. */
const struct countdown *countdown_of(const struct content *content);

/* Makes a content end when `old` would, if the two are countdowns. */
void countdown_inherit(struct content *content, const struct content *old);

/* True once, when the content is a countdown that has reached zero. Lowers `next` to its tick. */
bool countdown_advance(struct content *content, struct moment now, uint64_t *next);

uint64_t countdown_get_left(const struct countdown *countdown, struct moment now);

#endif
