/* All the displays, with their buses and their events. */
#ifndef DISPLAYS_H
#define DISPLAYS_H

#include "display/buses.h"

struct displays;

/* The list starts empty. */
int displays_new(struct displays **displays, sd_event *loop);
void displays_free(struct displays *displays);

/*
 * Makes the list match a config, which must last until the next one, and stops the buses that it
 * changes. Displays keep their state by name. `on_new` is called for each one that is new.
 */
void displays_apply(struct displays *displays, const struct config *config,
		    void (*on_new)(void *data, struct display *display), void *data);

/* Starts the buses that are missing. Until then, nothing reaches a new display's lines. */
void displays_start(struct displays *displays, unsigned realtime_priority);

/* Each returns NULL if there is no such display. */
struct display *displays_get(const struct displays *displays, size_t index);
struct display *displays_find(const struct displays *displays, const char *name);

struct events *displays_get_events(const struct displays *displays);
struct buses *displays_get_buses(const struct displays *displays);

#define DISPLAYS_FOREACH(display, displays)                                                        \
	for (size_t index_of_##display = 0;                                                        \
	     ((display) = displays_get(displays, index_of_##display)); index_of_##display++)

#endif
