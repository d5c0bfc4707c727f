/* Two ways to pass data from one thread to one other. Neither side ever waits or allocates. */
#ifndef LOCKFREE_H
#define LOCKFREE_H

#include <stdatomic.h>

#include "util/util.h"

/*
 * Passes the newest of a series of values, through an array of MAILBOX_SLOTS that the user
 * provides. At any time one slot is the writer's, one the reader's, and one in between.
 */
#define MAILBOX_SLOTS 3

struct mailbox {
	unsigned writing, reading;
	atomic_uint between;
};

void mailbox_init(struct mailbox *mailbox);

/* Hands over the slot `writing`, and replaces it. */
void mailbox_post(struct mailbox *mailbox);
bool mailbox_has_news(struct mailbox *mailbox);

/* Makes `reading` the newest slot. False if it was that already. */
bool mailbox_take(struct mailbox *mailbox);

/* Passes every value, in order. */
struct ring {
	char *items;
	size_t item_size;
	unsigned capacity;
	atomic_uint pushed, popped;
};

/* The capacity must be a power of two. */
void ring_init(struct ring *ring, size_t item_size, unsigned capacity);
void ring_finish(struct ring *ring);

/* False if it is full, or empty. */
bool ring_push(struct ring *ring, const void *item);
bool ring_pop(struct ring *ring, void *item);

#endif
