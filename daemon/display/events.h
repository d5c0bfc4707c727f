/*
 * Recent events. Each is written once, and subscribers read at their own pace. One that falls
 * behind further than we remember is told of the gap, and costs nothing meanwhile.
 */
#ifndef EVENTS_H
#define EVENTS_H

#include <sys/queue.h>
#include <systemd/sd-event.h>

#include "base/json.h"
#include "base/moment.h"
#include "util/settings.h"

enum event_type {
	EVENT_KEY,
	EVENT_STATE,
	EVENT_ONLINE,
	EVENT_COUNTDOWN,
	EVENT_DROPPED,
	EVENT_REMOVED,
	/* Made for one subscriber, not kept. */
	EVENT_GAP,
};

/* How many types are kept. */
#define EVENT_TYPES EVENT_GAP

struct event {
	enum event_type type;
	uint64_t seq;
	char display[TM16_NAME_SIZE];
	/* Of key events. */
	char key[TM16_NAME_SIZE], action[TM16_WORD_SIZE];
	/* Of events about a screen. */
	char screen[TM16_NAME_SIZE];
	/* One line, without its end. */
	char *json;
};

struct events;

struct subscription {
	/* Called from the loop when there may be more to read. May end this subscription only. */
	void (*wake)(void *data);
	void *data;

	/* NULL until it is started. */
	struct events *events;
	json_t *filter;
	uint64_t cursor;
	bool missed_some;
	/* The dropped events of each type that it has been told about. */
	uint64_t gap_covers[EVENT_TYPES];
	struct event gap;
	LIST_ENTRY(subscription) link;
};

struct events *events_new(sd_event *loop);
void events_free(struct events *events);

/* Takes the reference to `fields`. */
void events_emit(struct events *events, enum event_type type, const char *display, uint64_t wall,
		 json_t *fields);
uint64_t events_get_seq(const struct events *events);

/*
 * Changes to what is saved are no events: one watcher hears of each at once. `part` is a screen's
 * name, or a word for a setting. A NULL function ends the watch.
 */
void events_watch_changes(struct events *events,
			  void (*watch)(void *data, const char *display, const char *part),
			  void *data);
void events_note_change(struct events *events, const char *display, const char *part);

/* `filter` is NULL, or the checked arguments of `subscribe`. Starting again replaces them. */
void subscription_start(struct subscription *subscription, struct events *events, json_t *filter);
void subscription_stop(struct subscription *subscription);

/* The next event that passes the filter, or NULL. Valid until the next call or event. */
const struct event *subscription_next(struct subscription *subscription);

#endif
