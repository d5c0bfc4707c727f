#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"
#include "base/lockfree.h"

#define FRESH 4U

void mailbox_init(struct mailbox *mailbox)
{
	mailbox->writing = 0;
	mailbox->reading = 1;
	atomic_init(&mailbox->between, 2);
}

void mailbox_post(struct mailbox *mailbox)
{
	mailbox->writing = atomic_exchange(&mailbox->between, mailbox->writing | FRESH) & ~FRESH;
}

bool mailbox_has_news(struct mailbox *mailbox)
{
	return atomic_load(&mailbox->between) & FRESH;
}

bool mailbox_take(struct mailbox *mailbox)
{
	if (!mailbox_has_news(mailbox))
		return false;

	mailbox->reading = atomic_exchange(&mailbox->between, mailbox->reading) & ~FRESH;
	return true;
}

void ring_init(struct ring *ring, size_t item_size, unsigned capacity)
{
	ring->items = must(calloc(capacity, item_size));
	ring->item_size = item_size;
	ring->capacity = capacity;
	atomic_init(&ring->pushed, 0);
	atomic_init(&ring->popped, 0);
}

void ring_finish(struct ring *ring)
{
	free(ring->items);
	ring->items = NULL;
}

static char *item_at(const struct ring *ring, unsigned count)
{
	return ring->items + (count & (ring->capacity - 1)) * ring->item_size;
}

bool ring_push(struct ring *ring, const void *item)
{
	unsigned pushed = atomic_load(&ring->pushed);

	if (pushed - atomic_load(&ring->popped) == ring->capacity)
		return false;

	memcpy(item_at(ring, pushed), item, ring->item_size);
	atomic_store(&ring->pushed, pushed + 1);
	return true;
}

bool ring_pop(struct ring *ring, void *item)
{
	unsigned popped = atomic_load(&ring->popped);

	if (popped == atomic_load(&ring->pushed))
		return false;

	memcpy(item, item_at(ring, popped), ring->item_size);
	atomic_store(&ring->popped, popped + 1);
	return true;
}
