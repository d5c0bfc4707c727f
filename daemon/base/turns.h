/* Who goes first on the event loop, and for how long. */
#ifndef TURNS_H
#define TURNS_H

#include <systemd/sd-event.h>

#include "util/util.h"

/* Sources of one rank take turns. Whatever a client can keep busy must have the last rank. */
enum rank {
	/* Subscribers hear of a change before anything else happens, a stop included. */
	RANK_SUBSCRIBERS = SD_EVENT_PRIORITY_IMPORTANT - 2,
	RANK_STOP,
	RANK_BUS_REPORTS,
	RANK_TIMERS,
	RANK_CLIENTS = SD_EVENT_PRIORITY_NORMAL,
};

/* After this long, a client starts no further request until the others have had their turn. */
#define TURN_NS NS_PER_MS

#endif
