/* Runs the config's [screen] and [led] sections: each is a feed from a source to a display. */
#ifndef FEEDS_H
#define FEEDS_H

#include "ops/ops.h"

/* Zeroed, but for the first two fields, has none. */
struct feeds {
	struct ops *ops;
	sd_event *loop;
	struct feed *first;
};

/*
 * Follows a checked config, once the displays have. The old config must still be there. A feed
 * whose source is the same as before goes on, with the value that it has.
 */
void feeds_apply(struct feeds *feeds, const struct config *config);

/* Stops the sources, and leaves the displays as they are. */
void feeds_stop(struct feeds *feeds);

#endif
