/*
 * What of a display outlives the daemon, as the requests that would bring it back:
 * [{"op":"power","args":{"on":false}}, ...]. Since operations keep working, so do snapshots.
 * A screen's request also says when it was `written`, and a countdown's how much was `left`.
 */
#ifndef SNAPSHOT_H
#define SNAPSHOT_H

#include "ops/ops.h"

#define SNAPSHOT_EMPTY "[]"

/* Appends it as text. Returns whether it changes by itself, as a countdown does. */
bool snapshot_write(struct buffer *out, const struct display *display, struct moment now);

/*
 * Restores all that it can. `saved_on` is the wall time for screens without one of their own.
 * False if anything was refused, with the first reason.
 */
bool snapshot_restore(struct ops *ops, struct display *display, const char *snapshot,
		      uint64_t saved_on, struct refusal *refusal);

#endif
