/* Reads one source again and again, on a thread of its own, since a reading may never return. */
#ifndef PROBE_H
#define PROBE_H

#include <systemd/sd-event.h>

#include "auto/sources.h"

struct probe;

/* The first reading starts at once. `take` gets each one, or a fault if it is long overdue. */
int probe_start(struct probe **probe, const struct source *source, const char *argument,
		uint64_t interval, sd_event *loop,
		void (*take)(void *data, const struct sample *sample), void *data);

/* Starts the next reading now, unless one is under way. */
void probe_hurry(struct probe *probe);

/* Whether the last thing that `take` got was that a reading is overdue. `probe` may be NULL. */
bool probe_is_hung(const struct probe *probe);

/* Does not wait for a reading that is under way. Its thread is left to end by itself. */
void probe_stop(struct probe *probe);

#endif
