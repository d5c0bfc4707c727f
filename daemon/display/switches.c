#include <string.h>

#include "display/switches.h"

/* Some chords never show: a chip may report only one key at a time. */
#define HOLD_MAX_NS (500 * NS_PER_MS)

bool switches_set(struct switches *switches, uint32_t key, bool down)
{
	uint32_t last = switches->count ? switches->queue[switches->count - 1] : switches->closed;

	if (switches->count == SWITCH_CHANGES_MAX)
		return false;

	switches->queue[switches->count++] = down ? last | key : last & ~key;
	return true;
}

bool switches_tap(struct switches *switches, uint32_t key)
{
	return switches->count + 2 <= SWITCH_CHANGES_MAX && switches_set(switches, key, true) &&
	       switches_set(switches, key, false);
}

uint64_t switches_advance(struct switches *switches, uint32_t read, uint64_t now)
{
	while (switches->count && (read == switches->closed || now >= switches->held_until)) {
		switches->closed = switches->queue[0];
		switches->held_until = now + HOLD_MAX_NS;
		memmove(switches->queue, switches->queue + 1, --switches->count * sizeof(uint32_t));
	}
	return switches->count ? switches->held_until : NEVER;
}
