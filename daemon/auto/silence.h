/*
 * Remembers the topics whose sender has gone silent. A retained message has no date, so without
 * this a dead sensor's last value would count as new after each restart.
 */
#ifndef SILENCE_H
#define SILENCE_H

#include "ops/ops.h"

/* The broker may retain either the last message, or an older one that it was seen to retain. */
void silence_note(struct ops *ops, const char *topic, uint64_t last_hash, uint64_t retained_hash,
		  uint64_t age);
void silence_forget(struct ops *ops, const char *topic);

/* The least age that the message with this hash is known to have; or 0. */
uint64_t silence_get_age(const struct ops *ops, const char *topic, uint64_t hash);

#endif
