/* Realtime scheduling and locked memory for bus threads, as far as the system allows. */
#ifndef REALTIME_H
#define REALTIME_H

#include "bus/worker.h"

struct realtime {
	/* 0 for ordinary scheduling. */
	unsigned priority;
	bool locked_memory, warned;
};

/* 0 also unlocks the memory. */
void realtime_set_priority(struct realtime *realtime, unsigned priority);

/* Warns of a refusal only once. */
void realtime_grant(struct realtime *realtime, struct worker *worker);

#endif
