/* A one-shot timer on the event loop and the steady clock. */
#ifndef TIMER_H
#define TIMER_H

#include <systemd/sd-event.h>

#include "base/moment.h"

#define AT_ONCE 0

struct timer {
	sd_event_source *source;
	uint64_t deadline;
	void (*expired)(void *data);
	void *data;
};

/* The timer starts unset, and must not move in memory. */
void timer_init(struct timer *timer, sd_event *loop, void (*expired)(void *data), void *data);
/*
 * For work that a client can keep coming. Set to AT_ONCE, it goes after the others that wait. An
 * sd-event defer source would not: it keeps its place at the front when it is enabled again.
 */
void timer_init_for_turns(struct timer *timer, sd_event *loop, void (*expired)(void *data),
			  void *data);
void timer_finish(struct timer *timer);

/* NEVER unsets it. */
void timer_set(struct timer *timer, uint64_t deadline);

#endif
