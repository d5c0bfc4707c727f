/*
 * Preloaded, steps the wall clock: by as many seconds as the link WALLCLOCK_STEP points to.
 * With WALLCLOCK_RUN, that directory stands in for /run, and the kernel has never been in sync.
 */
#include <dlfcn.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/timex.h>
#include <time.h>
#include <unistd.h>

static int (*real_clock_gettime)(clockid_t clock, struct timespec *time);
static int (*real_access)(const char *path, int mode);

int clock_gettime(clockid_t clock, struct timespec *time)
{
	if (!real_clock_gettime)
		*(void **)&real_clock_gettime = dlsym(RTLD_NEXT, "clock_gettime");

	if (clock == CLOCK_TAI && getenv("WALLCLOCK_RUN"))
		clock = CLOCK_REALTIME;

	int ret = real_clock_gettime(clock, time);
	const char *link = clock == CLOCK_REALTIME ? getenv("WALLCLOCK_STEP") : NULL;
	char seconds[32] = "";

	if (link && readlink(link, seconds, sizeof(seconds) - 1) > 0)
		time->tv_sec += strtol(seconds, NULL, 10);
	return ret;
}

int adjtimex(struct timex *status)
{
	if (!getenv("WALLCLOCK_RUN"))
		return clock_adjtime(CLOCK_REALTIME, status);

	status->status = STA_UNSYNC;
	return TIME_ERROR;
}

int access(const char *path, int mode)
{
	const char *run = getenv("WALLCLOCK_RUN");
	char moved[PATH_MAX];

	if (run && strncmp(path, "/run/", strlen("/run/")) == 0) {
		snprintf(moved, sizeof(moved), "%s/%s", run, path + strlen("/run/"));
		path = moved;
	}
	if (!real_access)
		*(void **)&real_access = dlsym(RTLD_NEXT, "access");
	return real_access(path, mode);
}
