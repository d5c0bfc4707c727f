/* Operations that the config binds to keys, so that a panel works without a client. */
#ifndef BINDINGS_H
#define BINDINGS_H

#include "daemon.h"

/* Reads the `on.KEY.GESTURE` settings. The first only marks them as known. */
void bindings_claim(struct tm16_settings *settings);
void bindings_read(struct display_config *config, struct tm16_settings *settings);

/* The wake-up for the daemon's own subscription to events. */
void bindings_run(void *daemon);

#endif
