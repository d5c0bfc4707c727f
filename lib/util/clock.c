#include <time.h>

#include "util/util.h"

/* Going to sleep and waking up costs about this much, so a shorter sleep saves nothing. */
#define SPIN_MAX_NS (12 * NS_PER_US)
#define READ_CREDIT_MAX_NS 50
#define READS_TO_TRUST 4

uint64_t tm16_clock_now(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (uint64_t)now.tv_sec * NS_PER_S + (uint64_t)now.tv_nsec;
}

static void sleep_until(uint64_t deadline)
{
	struct timespec until = { (time_t)(deadline / NS_PER_S), (long)(deadline % NS_PER_S) };

	clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL);
}

/*
 * Reading the clock takes time too. The reading that set the deadline spent some before it took the
 * time, and the last reading here spends some after. Together that is one whole reading, so the
 * loop may end that much early. It uses the quickest reading of this wait, once it has seen a few.
 */
void tm16_clock_wait(uint64_t deadline)
{
	uint64_t now = tm16_clock_now(), quickest = READ_CREDIT_MAX_NS;

	for (unsigned reads = 0; now + (reads < READS_TO_TRUST ? 0 : quickest) < deadline;
	     reads++) {
		uint64_t before = now;

		if (deadline - now > SPIN_MAX_NS)
			sleep_until(deadline);
		now = tm16_clock_now();
		quickest = min_u64(quickest, now - before);
	}
}
