/* Whether the wall clock can be believed. A board without a battery boots with an old time. */
#ifndef WALLCLOCK_H
#define WALLCLOCK_H

#include "base/moment.h"

/* The values of the config key wait_for_time. */
enum time_wait {
	TIME_WAIT_AUTO,
	TIME_WAIT_YES,
	TIME_WAIT_NO,
};

/* Zeroed has not looked yet. */
struct wallclock {
	/* Once the time has been set, it stays good, even if the network goes. */
	bool was_set;
	bool has_battery, has_service;
	/* When it last looked; both 0 before the first time. */
	struct moment looked_at;
};

/* Asks the system at most once a second, and never again once the time has been set. */
bool wallclock_is_set(struct wallclock *clock, enum time_wait wait, struct moment now);

/* Someone has set the time if the two clocks have moved apart. */
bool wallclock_has_stepped(struct moment before, struct moment now);

#endif
