/* Preloaded, steps the wall clock: by as many seconds as the link WALLCLOCK_STEP points to. */
#include <dlfcn.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

static int (*real_clock_gettime)(clockid_t clock, struct timespec *time);

int clock_gettime(clockid_t clock, struct timespec *time)
{
	if (!real_clock_gettime)
		*(void **)&real_clock_gettime = dlsym(RTLD_NEXT, "clock_gettime");

	int ret = real_clock_gettime(clock, time);
	const char *link = clock == CLOCK_REALTIME ? getenv("WALLCLOCK_STEP") : NULL;
	char seconds[32] = "";

	if (link && readlink(link, seconds, sizeof(seconds) - 1) > 0)
		time->tv_sec += strtol(seconds, NULL, 10);
	return ret;
}
