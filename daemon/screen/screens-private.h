/* What the rotation needs of the list of screens. */
#ifndef SCREENS_PRIVATE_H
#define SCREENS_PRIVATE_H

#include "screen/screens.h"

/* What an alert that does not scroll must get, unless its ttl is less. */
#define GLANCE_NS NS_PER_S

/* So long after its last write; or NEVER, for a duration that is unset. */
static inline uint64_t screen_time_after(const struct screen *screen, uint64_t duration)
{
	return duration ? screen->written_at + duration : NEVER;
}

/* The next of the same priority, which is the screen itself if it has no equal. */
struct screen *screens_get_successor(const struct screens *screens, const struct screen *screen);

/* Begins a screen's turn, unless it is in view already. `screen` may be NULL. */
void screens_show(struct screens *screens, struct screen *screen, uint64_t now);
void screens_drop(struct screens *screens, struct screen *screen, bool expired, uint64_t now);

#endif
