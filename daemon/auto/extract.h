/* Gets the value out of what a source gave, by the keys `field`, `scale` and `above`. */
#ifndef EXTRACT_H
#define EXTRACT_H

#include "auto/plan.h"

/* Returns the value as a JSON string, or NULL with the reason: NOT_FOUND for a missing field. */
json_t *extract_value(const struct plan *plan, const struct buffer *raw, struct refusal *refusal);

/* Reads such a value as an LED's state. */
bool extract_switch(const struct plan *plan, const char *value, bool *on, struct refusal *refusal);

#endif
