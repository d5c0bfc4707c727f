#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "api/bounds.h"
#include "base/args.h"
#include "base/turns.h"
#include "display/events.h"

/* The newest events of one type. */
struct backlog {
	struct event **items;
	size_t capacity, count, oldest;
	/* The seq of the last one that was dropped. */
	uint64_t dropped;
};

struct events {
	struct backlog backlogs[EVENT_TYPES];
	uint64_t first_seq, seq;
	void (*watch)(void *data, const char *display, const char *part);
	void *watcher;
	LIST_HEAD(, subscription) subscriptions;
	sd_event_source *waker;
};

/* This goes before all else, so a subscriber must not run a client's requests from here. */
static int wake_subscribers(sd_event_source *source, void *data)
{
	struct events *events = data;

	for (struct subscription *at = LIST_FIRST(&events->subscriptions), *next; at; at = next) {
		next = LIST_NEXT(at, link);
		at->wake(at->data);
	}
	return 0;
}

struct events *events_new(sd_event *loop)
{
	struct events *events = must(calloc(1, sizeof(*events)));

	for (enum event_type type = 0; type < EVENT_TYPES; type++) {
		struct backlog *backlog = &events->backlogs[type];

		backlog->capacity = type == EVENT_STATE ? STATE_BACKLOG : EVENT_BACKLOG;
		backlog->items = must(calloc(backlog->capacity, sizeof(struct event *)));
	}

	/*
	 * Counting on from the time in microseconds keeps the numbers of different runs apart, with
	 * nothing to save. They stay below 2^53, so JavaScript reads them exactly.
	 */
	events->first_seq = events->seq = moment_now().wall / NS_PER_US;
	if (sd_event_add_defer(loop, &events->waker, wake_subscribers, events) < 0)
		out_of_memory();
	sd_event_source_set_priority(events->waker, RANK_SUBSCRIBERS);
	return events;
}

static void event_free(struct event *event)
{
	if (event)
		free(event->json);
	free(event);
}

void events_free(struct events *events)
{
	if (!events)
		return;

	for (enum event_type type = 0; type < EVENT_TYPES; type++) {
		for (size_t i = 0; i < events->backlogs[type].capacity; i++)
			event_free(events->backlogs[type].items[i]);
		free(events->backlogs[type].items);
	}
	sd_event_source_disable_unref(events->waker);
	free(events);
}

static struct event **slot_at(const struct backlog *backlog, size_t index)
{
	return &backlog->items[(backlog->oldest + index) % backlog->capacity];
}

static void keep(struct backlog *backlog, struct event *event)
{
	struct event **slot = slot_at(backlog, backlog->count);

	if (*slot) {
		backlog->dropped = (*slot)->seq;
		backlog->oldest = (backlog->oldest + 1) % backlog->capacity;
		event_free(*slot);
	} else {
		backlog->count++;
	}
	*slot = event;
}

static char *write_event(const char *type, uint64_t seq, uint64_t wall, json_t *fields)
{
	json_t *whole = json_pack("{s:s, s:I, s:f}", "event", type, "seq", (json_int_t)seq, "time",
				  seconds_from_ns(wall));
	struct buffer line = { 0 };

	json_object_update_new(whole, fields);
	json_write(&line, whole);
	json_decref(whole);
	return must(realloc(line.data, line.length + 1));
}

static bool is_about_screen(enum event_type type)
{
	return type == EVENT_COUNTDOWN || type == EVENT_DROPPED;
}

void events_emit(struct events *events, enum event_type type, const char *display, uint64_t wall,
		 json_t *fields)
{
	struct event *event = must(calloc(1, sizeof(*event)));
	json_t *all = json_pack("{s:s}", "display", display);

	event->type = type;
	event->seq = ++events->seq;
	tm16_format(event->display, sizeof(event->display), "%s", display);
	tm16_format(event->key, sizeof(event->key), "%s", args_get_text(fields, "key", ""));
	tm16_format(event->action, sizeof(event->action), "%s",
		    args_get_text(fields, "action", ""));
	if (is_about_screen(type))
		tm16_format(event->screen, sizeof(event->screen), "%s",
			    args_get_text(fields, "screen", ""));
	json_object_update_new(all, fields);
	event->json = write_event(event_type_names[type], event->seq, wall, all);

	keep(&events->backlogs[type], event);
	sd_event_source_set_enabled(events->waker, SD_EVENT_ONESHOT);
}

uint64_t events_get_seq(const struct events *events)
{
	return events->seq;
}

void events_watch_changes(struct events *events,
			  void (*watch)(void *data, const char *display, const char *part),
			  void *data)
{
	events->watch = watch;
	events->watcher = data;
}

void events_note_change(struct events *events, const char *display, const char *part)
{
	if (events->watch)
		events->watch(events->watcher, display, part);
}

void subscription_start(struct subscription *subscription, struct events *events, json_t *filter)
{
	const json_t *since = json_object_get(filter, "since");
	uint64_t cursor = since ? (uint64_t)json_integer_value(since) : events->seq;
	bool of_this_run = cursor >= events->first_seq && cursor <= events->seq;

	subscription_stop(subscription);
	subscription->events = events;
	subscription->filter = json_incref(filter);
	subscription->cursor = of_this_run ? cursor : events->first_seq;
	subscription->missed_some = cursor && !of_this_run;
	LIST_INSERT_HEAD(&events->subscriptions, subscription, link);
}

void subscription_stop(struct subscription *subscription)
{
	if (!subscription->events)
		return;

	LIST_REMOVE(subscription, link);
	json_decref(subscription->filter);
	free(subscription->gap.json);
	*subscription = (struct subscription){ subscription->wake, subscription->data };
}

static bool passes(const json_t *filter, const char *name, const char *word)
{
	const json_t *list = json_object_get(filter, name), *item;
	size_t i;

	json_array_foreach (list, i, item) {
		if (strcasecmp(json_string_value(item), word) == 0)
			return true;
	}
	return !list;
}

/* Asking for certain keys or actions is asking for key events, unless `events` says more. */
static bool wants_type(const json_t *filter, enum event_type type)
{
	if (json_object_get(filter, "screen") && !is_about_screen(type))
		return false;
	if (!json_object_get(filter, "events") &&
	    (json_object_get(filter, "keys") || json_object_get(filter, "actions")))
		return type == EVENT_KEY;
	return passes(filter, "events", event_type_names[type]);
}

static bool wants_event(const json_t *filter, const struct event *event)
{
	return strcasecmp(args_get_text(filter, "display", event->display), event->display) == 0 &&
	       strcasecmp(args_get_text(filter, "screen", event->screen), event->screen) == 0 &&
	       (event->type != EVENT_KEY ||
		(passes(filter, "keys", event->key) && passes(filter, "actions", event->action)));
}

static const struct event *first_after(const struct backlog *backlog, uint64_t seq)
{
	size_t low = 0, high = backlog->count;

	while (low < high) {
		size_t middle = (low + high) / 2;

		if ((*slot_at(backlog, middle))->seq > seq)
			high = middle;
		else
			low = middle + 1;
	}
	return low < backlog->count ? *slot_at(backlog, low) : NULL;
}

static const struct event *report_gap(struct subscription *subscription)
{
	struct event *gap = &subscription->gap;

	free(gap->json);
	*gap = (struct event){ .type = EVENT_GAP, .seq = subscription->cursor };
	gap->json = write_event("gap", gap->seq, moment_now().wall, json_object());
	subscription->missed_some = false;
	return gap;
}

static const struct event *next_of_wanted_type(struct subscription *subscription)
{
	const struct event *next = NULL;

	for (enum event_type type = 0; type < EVENT_TYPES; type++) {
		const struct backlog *backlog = &subscription->events->backlogs[type];

		if (!wants_type(subscription->filter, type))
			continue;
		if (backlog->dropped >
		    max_u64(subscription->cursor, subscription->gap_covers[type]))
			subscription->missed_some = true;
		subscription->gap_covers[type] = backlog->dropped;

		const struct event *event = first_after(backlog, subscription->cursor);

		if (event && (!next || event->seq < next->seq))
			next = event;
	}
	return next;
}

const struct event *subscription_next(struct subscription *subscription)
{
	while (subscription->events &&
	       (subscription->cursor < subscription->events->seq || subscription->missed_some)) {
		const struct event *event = next_of_wanted_type(subscription);

		if (subscription->missed_some)
			return report_gap(subscription);

		subscription->cursor = event ? event->seq : subscription->events->seq;
		if (event && wants_event(subscription->filter, event))
			return event;
	}
	return NULL;
}
