#include <stdlib.h>
#include <sys/timex.h>
#include <unistd.h>

#include "base/textfile.h"
#include "base/wallclock.h"

/* 2025-01-01. This program is younger, so an earlier time is wrong whoever says it. */
#define EARLIEST_NS (1735689600 * NS_PER_S)
#define RTC "/sys/class/rtc/rtc0/"
#define RTC_TOLERANCE_S 60
#define LEAST_STEP_S 2
#define LEAP_SECONDS 37

static long long read_number(const char *path)
{
	struct buffer text = { 0 };
	long long number = file_read(&text, path, 32) ? 0 : strtoll(text.data, NULL, 10);

	buffer_free(&text);
	return number;
}

/* A Pi 5 has a clock chip even without a battery, but that chip then does not know the time. */
static bool has_battery(struct moment now)
{
	return read_number(RTC "hctosys") &&
	       llabs(read_number(RTC "since_epoch") - (long long)(now.wall / NS_PER_S)) <
		       RTC_TOLERANCE_S;
}

static bool has_time_service(void)
{
	static const char *const traces[] = { "/run/systemd/timesync", "/run/chrony",
					      "/run/ntpd.pid" };

	for (size_t i = 0; i < ARRAY_SIZE(traces); i++) {
		if (access(traces[i], F_OK) == 0)
			return true;
	}
	return false;
}

/* chrony and ntpd tell the kernel of the leap seconds when they first set the time. */
static bool knows_leap_seconds(struct moment now)
{
	struct timespec atomic = { 0 };

	clock_gettime(CLOCK_TAI, &atomic);
	return llabs(atomic.tv_sec - (long long)(now.wall / NS_PER_S) - LEAP_SECONDS) <
	       LEAP_SECONDS / 2;
}

/* The service's sandbox refuses adjtimex(), so each time service's own trace counts too. */
static bool is_synchronized(struct moment now)
{
	struct timex status = { 0 };

	return (adjtimex(&status) >= 0 && !(status.status & STA_UNSYNC)) ||
	       access("/run/systemd/timesync/synchronized", F_OK) == 0 || knows_leap_seconds(now);
}

bool wallclock_has_stepped(struct moment before, struct moment now)
{
	int64_t step = (int64_t)((now.wall - before.wall) - (now.steady - before.steady));

	return llabs(step) >= (long long)(LEAST_STEP_S * NS_PER_S);
}

static void look(struct wallclock *clock, struct moment now)
{
	bool is_first = !clock->looked_at.steady;

	if (is_first)
		clock->has_battery = has_battery(now);
	clock->has_service = has_time_service();
	clock->was_set =
		is_synchronized(now) || (!is_first && wallclock_has_stepped(clock->looked_at, now));
	clock->looked_at = now;
}

bool wallclock_is_set(struct wallclock *clock, enum time_wait wait, struct moment now)
{
	if (wait == TIME_WAIT_NO)
		return true;
	if (!clock->was_set &&
	    (!clock->looked_at.steady || now.steady - clock->looked_at.steady >= NS_PER_S))
		look(clock, now);
	if (now.wall < EARLIEST_NS)
		return false;

	/* With no service to set the time, there is nothing to wait for. */
	return clock->was_set ||
	       (wait == TIME_WAIT_AUTO && (clock->has_battery || !clock->has_service));
}
