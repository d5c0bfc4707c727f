#include "base/timer.h"
#include "base/alloc.h"
#include "base/turns.h"

/* The default would be a quarter of a second. */
#define ACCURACY_US 500

static int on_time(sd_event_source *source, uint64_t usec, void *data)
{
	struct timer *timer = data;

	timer->deadline = NEVER;
	timer->expired(timer->data);
	return 0;
}

void timer_init_for_turns(struct timer *timer, sd_event *loop, void (*expired)(void *data),
			  void *data)
{
	*timer = (struct timer){ .deadline = NEVER, .expired = expired, .data = data };
	if (sd_event_add_time(loop, &timer->source, CLOCK_MONOTONIC, UINT64_MAX, ACCURACY_US,
			      on_time, timer) < 0)
		out_of_memory();
}

void timer_init(struct timer *timer, sd_event *loop, void (*expired)(void *data), void *data)
{
	timer_init_for_turns(timer, loop, expired, data);
	sd_event_source_set_priority(timer->source, RANK_TIMERS);
}

void timer_finish(struct timer *timer)
{
	timer->source = sd_event_source_disable_unref(timer->source);
}

void timer_set(struct timer *timer, uint64_t deadline)
{
	if (deadline == timer->deadline)
		return;

	timer->deadline = deadline;
	sd_event_source_set_time(timer->source,
				 deadline == NEVER ? UINT64_MAX : deadline / NS_PER_US + 1);
	sd_event_source_set_enabled(timer->source, SD_EVENT_ONESHOT);
}
