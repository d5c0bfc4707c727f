/* The config's start and stop texts. */
#ifndef GREETINGS_H
#define GREETINGS_H

#include "ops/ops.h"

void greetings_check(const struct config *config, struct config_error *error);

/* The text stays until a client draws. If screens were restored, it only goes before them. */
void greetings_show_start(struct ops *ops, struct display *display);

/* Replaces all that the display shows, so the state must be saved first. */
void greetings_show_stop(struct ops *ops, struct display *display);

#endif
