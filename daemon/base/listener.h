/* A listening socket that hands connections on, and turns away those past the limit. */
#ifndef LISTENER_H
#define LISTENER_H

#include "base/address.h"
#include "base/refusal.h"
#include "base/timer.h"

struct listener_owner {
	/* Takes over a non-blocking descriptor. */
	void (*accept)(void *data, int fd, const struct address *peer);
	/* Writes the reason to a descriptor, which is closed afterwards. */
	void (*turn_away)(int fd, const struct refusal *refusal);
	void *data;
	/* Where the owner counts the connections that it holds. */
	unsigned *connections;
};

struct listener {
	struct listener_owner owner;
	sd_event *loop;

	/* As asked for, and as bound: they differ for port 0. */
	struct address wanted, bound;
	sd_event_source *source;
	/* Given up for a moment when descriptors run out, to tell the client so. */
	int spare_fd;
	struct timer pause;
};

void listener_init(struct listener *listener, sd_event *loop, struct listener_owner owner);
void listener_finish(struct listener *listener);

/* Moves to an address, or to none. On failure it is back where it was. Connections stay. */
int listener_move(struct listener *listener, const struct address *address);

#endif
