/* Time, as it is passed to code that must not look at a clock itself. */
#ifndef MOMENT_H
#define MOMENT_H

#include <math.h>
#include <time.h>

#include "util/util.h"

#define NEVER UINT64_MAX

/* Nanoseconds. All deadlines are on the steady clock; the wall clock can step. */
struct moment {
	uint64_t steady;
	uint64_t wall;
};

static inline struct moment moment_now(void)
{
	struct timespec wall;

	clock_gettime(CLOCK_REALTIME, &wall);
	return (struct moment){ tm16_clock_now(),
				(uint64_t)wall.tv_sec * NS_PER_S + (uint64_t)wall.tv_nsec };
}

/* Follows a change of the system's time zone. */
static inline struct tm moment_to_local(struct moment moment)
{
	time_t seconds = (time_t)(moment.wall / NS_PER_S);
	struct tm local = { 0 };

	tzset();
	localtime_r(&seconds, &local);
	return local;
}

/* The steady time at which the wall clock next reaches a multiple of `period`. */
static inline uint64_t moment_next_on_wall(struct moment now, uint64_t period)
{
	return now.steady + period - now.wall % period;
}

static inline uint64_t ns_from_seconds(double seconds)
{
	return (uint64_t)llround(seconds * (double)NS_PER_S);
}

/* To the millisecond. */
static inline double seconds_from_ns(uint64_t ns)
{
	uint64_t ms = ns / NS_PER_MS;

	return (double)ms / 1000;
}

#endif
