/*
 * What of a display outlives the daemon, as the requests that would bring it back:
 * [{"op":"power","args":{"on":false}}, ...]. Since operations keep working, so do snapshots.
 */
#ifndef SNAPSHOT_H
#define SNAPSHOT_H

#include "ops/ops.h"

json_t *snapshot_take(const struct display *display, struct moment now);

/* Restores all that it can. False if anything was refused, with the first reason. */
bool snapshot_restore(struct ops *ops, struct display *display, const json_t *snapshot,
		      struct refusal *refusal);

#endif
