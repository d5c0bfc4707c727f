#include "actions/freshness.h"

#include <math.h>
#include <time.h>

#define AGE_MAX_S 2.0
/* A smaller difference between the clocks is not a step. */
#define STEP_MIN_S 0.25

static double read_clock(clockid_t clock)
{
	struct timespec now;

	clock_gettime(clock, &now);
	return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

void freshness_reset(struct freshness *freshness)
{
	/* Unlike the monotonic clock, this one counts the time in suspend. */
	*freshness = (struct freshness){ read_clock(CLOCK_BOOTTIME), read_clock(CLOCK_REALTIME) };
}

bool freshness_check_clock(struct freshness *freshness)
{
	struct freshness before = *freshness;

	freshness_reset(freshness);

	double away = freshness->steady - before.steady;
	double step = freshness->wall - before.wall - away;

	freshness->is_in_doubt =
		before.is_in_doubt || (away > AGE_MAX_S && fabs(step) > STEP_MIN_S);
	return !freshness->is_in_doubt;
}

bool freshness_accepts(struct freshness *freshness, double event_time)
{
	if (!freshness_check_clock(freshness))
		return false;

	double age = freshness->wall - event_time;

	return age > -STEP_MIN_S && age <= AGE_MAX_S;
}
