/*
 * Tells fresh events from old ones, by the wall time that each carries. If that clock steps while
 * we are not reading, an old event could look fresh, so then none that waits is believed.
 */
#ifndef FRESHNESS_H
#define FRESHNESS_H

#include <stdbool.h>

/* How often to check the clock while idle, so that idling does not look like being stopped. */
#define FRESHNESS_CHECK_MS 1000

struct freshness {
	/* The clocks at the last check, in seconds. */
	double steady, wall;
	bool is_in_doubt;
};

/* Call this before each subscription. */
void freshness_reset(struct freshness *freshness);

/* Returns false from the moment that the events of this subscription cannot be dated. */
bool freshness_check_clock(struct freshness *freshness);

bool freshness_accepts(struct freshness *freshness, double event_time);

#endif
