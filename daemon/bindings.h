/* Operations that the config binds to keys, so that a panel works without a client. */
#ifndef BINDINGS_H
#define BINDINGS_H

#include "daemon.h"

/* Reads the `on.KEY.GESTURE` settings. The first only marks them as known. */
void bindings_claim(struct tm16_settings *settings);
void bindings_read(struct display_config *config, struct tm16_settings *settings,
		   const struct section *section);

/* Tries each on its display, once all displays have been read. */
bool bindings_check(const struct config *config, struct config_error *error);

/* The wake-up for the daemon's own subscription to events. */
void bindings_run(void *daemon);

#endif
