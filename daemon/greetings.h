/* The config's start and stop texts. */
#ifndef GREETINGS_H
#define GREETINGS_H

#include "daemon.h"

void greetings_read(struct display_config *config, struct tm16_settings *settings);

/* The text stays until a client draws. If screens were restored, it only goes before them. */
void greetings_show_start(struct daemon *daemon, struct display *display);

/* Replaces all that the display shows, so the state must be saved first. */
void greetings_show_stop(struct daemon *daemon, struct display *display);

#endif
