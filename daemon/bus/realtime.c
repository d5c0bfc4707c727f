#include <errno.h>
#include <string.h>
#include <sys/mman.h>

#include "base/log.h"
#include "bus/realtime.h"

void realtime_set_priority(struct realtime *realtime, unsigned priority)
{
	realtime->priority = priority;
	if (!priority && realtime->locked_memory)
		realtime->locked_memory = munlockall() != 0;
}

/*
 * Locks only what is mapped now, and only once it is touched: the bus thread needs no more, and
 * later allocations cannot run into the lock limit.
 */
void realtime_grant(struct realtime *realtime, struct worker *worker)
{
	int scheduling = worker_set_priority(worker, realtime->priority);

	if (!realtime->priority)
		return;

	realtime->locked_memory = mlockall(MCL_CURRENT | MCL_ONFAULT) == 0;
	if (realtime->warned || (!scheduling && realtime->locked_memory))
		return;

	realtime->warned = true;
	log_warning("carrying on without %s%s%s: %s; the display works, but may lag under load",
		    scheduling ? "realtime scheduling (SCHED_FIFO)" : "",
		    scheduling && !realtime->locked_memory ? " and " : "",
		    realtime->locked_memory ? "" : "locked memory",
		    strerror(scheduling ? -scheduling : errno));
}
