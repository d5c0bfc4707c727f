/* The saved state: state.json in the state directory. It is written seldom, and only on change. */
#ifndef STORE_H
#define STORE_H

#include "ops/ops.h"

struct store;

/* Reads the file, and from then on watches the displays. "" is a store without a file. */
struct store *store_new(struct ops *ops, sd_event *loop, const char *directory);

/* Writes what is still unsaved. */
void store_free(struct store *store);

void store_move(struct store *store, const char *directory);

/* Gives a new display what was saved under its name. */
void store_restore(struct store *store, struct display *display);

/* Remembers the displays that a new config drops. */
void store_remember(struct store *store, const struct config *config);

#endif
