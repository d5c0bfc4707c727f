/* A request that the config spells out as "OPERATION BODY", such as "power toggle". */
#ifndef WRITTEN_H
#define WRITTEN_H

#include "ops/ops.h"

/* Tries it without changing anything, so that a mistake is found now and not at a key press. */
bool written_check(const char *text, const struct config *config, const char *display,
		   struct refusal *refusal);

/* Checks the `run` of each [hook] section. */
void written_check_hooks(const struct config *config, struct config_error *error);

/* Runs it on `display`, unless it names another. */
bool written_run(const char *text, struct ops *ops, const char *display, struct refusal *refusal);

#endif
