/* Makes clicks, doubles, holds and repeats out of presses and releases. Time is passed in. */
#ifndef GESTURES_H
#define GESTURES_H

#include "api/operations.h"
#include "base/moment.h"
#include "config/config.h"

enum key_action {
	KEY_PRESS,
	KEY_RELEASE,
	KEY_CLICK,
	KEY_DOUBLE,
	KEY_HOLD,
	KEY_REPEAT,
};

/* Zeroed, but for the first three fields, is all keys at rest. */
struct gestures {
	struct gesture_times times;
	void (*emit)(void *data, unsigned key, enum key_action action, uint64_t time);
	void *data;

	uint32_t down;
	/* Keys whose click may yet become a double, and keys that have had their hold. */
	uint32_t clicked, held;
	/* When each key's next gesture is due, if nothing happens; 0 for never. */
	uint64_t due[TM16_KEYS_MAX];
};

void gestures_set_keys(struct gestures *gestures, uint32_t down, uint64_t now);

/* Releases the keys that are down, without making clicks of them. */
void gestures_cancel(struct gestures *gestures, uint64_t now);

/* Emits what is due, and returns when to call again. */
uint64_t gestures_advance(struct gestures *gestures, uint64_t now);

#endif
