#include <time.h>

#include "util.h"

/* Going to sleep and waking up costs about this much, so a shorter sleep saves nothing. */
#define SPIN_MAX_NS (12 * NS_PER_US)

uint64_t tm16_clock_now(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (uint64_t)now.tv_sec * NS_PER_S + (uint64_t)now.tv_nsec;
}

void tm16_clock_wait(uint64_t deadline)
{
	for (uint64_t now = tm16_clock_now(); now < deadline; now = tm16_clock_now()) {
		if (deadline - now <= SPIN_MAX_NS)
			continue;

		struct timespec until = { (time_t)(deadline / NS_PER_S),
					  (long)(deadline % NS_PER_S) };

		clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL);
	}
}
