/* Operations that the config binds to keys, so that a panel works without a client. */
#ifndef BINDINGS_H
#define BINDINGS_H

#include "ops/ops.h"

/* Zeroed is stopped. */
struct bindings {
	struct ops *ops;
	struct subscription subscription;
};

/* Checks each display's on.KEY.GESTURE settings. */
void bindings_check(const struct config *config, struct config_error *error);

void bindings_start(struct bindings *bindings, struct ops *ops);
void bindings_stop(struct bindings *bindings);

#endif
