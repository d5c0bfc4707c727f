#include "display/gestures.h"

static void flush_click(struct gestures *gestures, unsigned key, uint64_t time)
{
	if (gestures->clicked & BIT(key))
		gestures->emit(gestures->data, key, KEY_CLICK, time);
	gestures->clicked &= ~BIT(key);
	gestures->due[key] = 0;
}

static void expire(struct gestures *gestures, unsigned key, uint64_t now)
{
	uint64_t due = gestures->due[key], repeat = gestures->times.repeat;

	flush_click(gestures, key, due);
	if (!(gestures->down & BIT(key)))
		return;

	gestures->emit(gestures->data, key, gestures->held & BIT(key) ? KEY_REPEAT : KEY_HOLD, due);
	gestures->held |= BIT(key);
	/* Repeats that were missed are skipped, not made up for in a burst. */
	if (repeat)
		gestures->due[key] = now + repeat - (now - due) % repeat;
}

uint64_t gestures_advance(struct gestures *gestures, uint64_t now)
{
	uint64_t next = NEVER;

	for (unsigned key = 0; key < TM16_KEYS_MAX; key++) {
		if (gestures->due[key] && now >= gestures->due[key])
			expire(gestures, key, now);
		if (gestures->due[key])
			next = min_u64(next, gestures->due[key]);
	}
	return next;
}

static void press(struct gestures *gestures, unsigned key, uint64_t now)
{
	gestures->down |= BIT(key);
	gestures->due[key] = now + gestures->times.hold;
	gestures->emit(gestures->data, key, KEY_PRESS, now);
}

static void release(struct gestures *gestures, unsigned key, uint64_t now)
{
	bool was_held = gestures->held & BIT(key);

	gestures->down &= ~BIT(key);
	gestures->held &= ~BIT(key);
	gestures->due[key] = 0;
	gestures->emit(gestures->data, key, KEY_RELEASE, now);
	if (was_held)
		return;

	gestures->clicked ^= BIT(key);
	if (!(gestures->clicked & BIT(key)))
		gestures->emit(gestures->data, key, KEY_DOUBLE, now);
	else if (gestures->times.double_gap)
		gestures->due[key] = now + gestures->times.double_gap;
	else
		flush_click(gestures, key, now);
}

void gestures_set_keys(struct gestures *gestures, uint32_t down, uint64_t now)
{
	gestures_advance(gestures, now);
	for (uint32_t changed = down ^ gestures->down; changed; changed &= changed - 1) {
		unsigned key = (unsigned)__builtin_ctz(changed);

		if (down & BIT(key))
			press(gestures, key, now);
		else
			release(gestures, key, now);
	}
}

void gestures_cancel(struct gestures *gestures, uint64_t now)
{
	for (unsigned key = 0; key < TM16_KEYS_MAX; key++)
		flush_click(gestures, key, now);

	gestures->held = gestures->down;
	gestures_set_keys(gestures, 0, now);
}
