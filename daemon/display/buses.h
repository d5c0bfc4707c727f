/* Puts displays on buses, and keeps each bus open and its thread running. */
#ifndef BUSES_H
#define BUSES_H

#include "display/display.h"

struct buses;

int buses_new(struct buses **buses, sd_event *loop);
void buses_free(struct buses *buses);

/* Stops the buses that a new config changes, or with NULL all. The others carry on. */
void buses_prune(struct buses *buses, const struct config *config);

/* Starts buses for the displays that are on none, and gives them a moment to report. */
void buses_populate(struct buses *buses, struct display *const *displays, size_t count,
		    unsigned realtime_priority);

/* Call about once a second: retries what would not open. False while a thread is stalled. */
bool buses_supervise(struct buses *buses);

bool buses_are_realtime(const struct buses *buses);
bool buses_locked_memory(const struct buses *buses);

#endif
