/*
 * The format of state.json: {"version":1,"displays":{"NAME":SNAPSHOT,...},"retained":{...}}.
 * A reader ignores the keys that it does not know, so keys can be added within a version.
 */
#ifndef STATE_FILE_H
#define STATE_FILE_H

#include "ops/ops.h"

/*
 * Adds each display's snapshot to `snapshots`, as a string, and the notes on retained requests to
 * `retained`. Returns NULL, or else why the file cannot be used; then it adds nothing.
 */
const char *state_file_read(const struct buffer *text, json_t *snapshots, json_t *retained);

/* Writes the displays that run, and then the `snapshots` of others. Returns as snapshot_write(). */
bool state_file_write(struct buffer *out, const struct ops *ops, json_t *snapshots);

#endif
