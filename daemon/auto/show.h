/* Puts a source's value, or the lack of one, on the screen or the LED that a plan names. */
#ifndef SHOW_H
#define SHOW_H

#include "auto/plan.h"

/*
 * `value` is a JSON string, or NULL for a screen without a source. `since` is the steady time from
 * which it has held, or NEVER if that is unknown. A `ttl` other than 0 replaces the plan's. A
 * refusal changes nothing.
 */
bool show_value(struct ops *ops, const struct plan *plan, json_t *value, uint64_t since,
		uint64_t ttl, struct refusal *refusal);

/* For how long a screen with a `ttl` is still there. An alert gives 0: it tells of a moment. */
uint64_t show_get_time_left(struct ops *ops, const struct plan *plan);

/* Dashes on a screen, and darkness on an LED. The state tells the fault. */
void show_fault(struct ops *ops, const struct plan *plan, const char *fault);

/* Tells the state what the source of a screen that comes and goes has given. */
void show_reading(struct ops *ops, const struct plan *plan, const char *value, const char *fault);
/* Takes that out of the state again. */
void show_no_reading(struct ops *ops, const struct plan *plan);

/* Takes the screen away, or gives the LED back to clients. */
void show_nothing(struct ops *ops, const struct plan *plan);

#endif
