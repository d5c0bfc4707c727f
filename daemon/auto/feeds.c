#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "auto/extract.h"
#include "auto/feeds.h"
#include "auto/probe.h"
#include "auto/show.h"
#include "base/recurring.h"
#include "base/timer.h"

#define NO_VALUE_YET "it has given no value yet"

struct feed {
	struct ops *ops;
	struct plan plan;
	struct probe *probe;

	/* What the source last gave, and when; `raw.data` is NULL while it has nothing. */
	struct buffer raw;
	uint64_t heard_at;
	/* Why there is no value although there may be a `raw`; or empty. */
	char fault[256];
	/* Ends a topic's value when it has been silent for `stale`. */
	struct timer silence;
	/* The value that is shown, or NULL. */
	json_t *value;
	/* The log has one line for each spell without a value. */
	bool has_complained;

	struct feed *next;
};

static bool is_topic(const struct feed *feed)
{
	return feed->plan.source && !feed->plan.source->read;
}

static uint64_t get_stale(const struct feed *feed)
{
	const struct plan *plan = &feed->plan;
	bool has_default = is_topic(feed) && plan->operation && plan->operation->flags & OP_CAN_AGE;

	return args_get_duration(plan->args, "stale",
				 has_default ? plan->named->display->stale_after : 0);
}

/* Sending an alert, a countdown or the like again would start it again. */
static bool starts_anew(const struct plan *plan)
{
	return plan->operation && (!(plan->operation->flags & OP_CAN_AGE) ||
				   args_get_number(plan->args, "ttl", 0) > 0);
}

/* `is_news` says that even the same value as before is a new event. */
static void update(struct feed *feed, bool is_news)
{
	const struct named_section *named = feed->plan.named;
	struct refusal refusal;
	json_t *value = feed->fault[0] ? NULL : extract_value(&feed->plan, &feed->raw, &refusal);

	if (value && !is_news && starts_anew(&feed->plan) && !get_stale(feed) &&
	    json_equal(value, feed->value)) {
		json_decref(value);
		return;
	}

	if (!value || !show_value(feed->ops, &feed->plan, value, &refusal)) {
		const char *fault = feed->fault[0] ? feed->fault : refusal.message;

		if (!feed->has_complained && strcmp(fault, NO_VALUE_YET) != 0) {
			log_recurring(tm16_clock_now(), "[%s]: %s", named->section->title, fault);
			feed->has_complained = true;
		}
		show_fault(feed->ops, &feed->plan, fault);
		json_decref(value);
		value = NULL;
	}
	json_decref(feed->value);
	feed->value = value;
	feed->has_complained = feed->has_complained && !value;
}

static void fail(struct feed *feed, const char *fault)
{
	tm16_phrase(feed->fault, sizeof(feed->fault), "%s", fault);
	update(feed, false);
}

static void take_raw(struct feed *feed, const struct buffer *raw, bool is_news)
{
	buffer_free(&feed->raw);
	buffer_append(&feed->raw, raw->data, raw->length);
	feed->fault[0] = '\0';
	update(feed, is_news);
}

static void take_sample(void *data, const struct sample *sample)
{
	struct feed *feed = data;
	uint64_t stale = get_stale(feed);

	if (sample->fault[0])
		fail(feed, sample->fault);
	else if (stale && sample->written_on && moment_now().wall > sample->written_on + stale)
		fail(feed, "the file has not been written for longer than stale");
	else
		take_raw(feed, &sample->text, false);
}

static void on_silence(void *feed)
{
	fail(feed, "the topic has been silent for longer than stale");
}

static void watch_silence(struct feed *feed)
{
	uint64_t stale = is_topic(feed) && feed->heard_at ? get_stale(feed) : 0;

	timer_set(&feed->silence, stale ? feed->heard_at + stale : NEVER);
}

static void take_message(struct feed *feed, const struct buffer *payload, bool retained)
{
	uint64_t now = tm16_clock_now(), stale = get_stale(feed);
	/* The broker sends what it keeps at each subscription. That is no sign of life. */
	bool is_repeat =
		retained && feed->raw.data && buffer_hash(&feed->raw) == buffer_hash(payload);

	if (retained && feed->plan.operation && feed->plan.operation->flags & OP_ALERTS)
		return;
	if (!is_repeat)
		feed->heard_at = now;

	if (stale && now >= feed->heard_at + stale)
		on_silence(feed);
	else
		take_raw(feed, payload, !is_repeat);
	watch_silence(feed);
}

static void hear(void *data, const char *topic, const struct buffer *payload, bool retained)
{
	const struct feeds *feeds = data;

	for (struct feed *feed = feeds->first; feed; feed = feed->next) {
		if (is_topic(feed) && !topic)
			fail(feed, "the broker is away");
		else if (is_topic(feed) && strcmp(feed->plan.argument, topic) == 0)
			take_message(feed, payload, retained);
	}
}

static void feed_free(struct feed *feed)
{
	probe_stop(feed->probe);
	timer_finish(&feed->silence);
	plan_finish(&feed->plan);
	buffer_free(&feed->raw);
	json_decref(feed->value);
	free(feed);
}

static bool has_same_place(const struct named_section *a, const struct named_section *b)
{
	return a->kind == b->kind && strcasecmp(a->name, b->name) == 0 &&
	       strcasecmp(a->display->name, b->display->name) == 0;
}

static bool has_same_source(const struct plan *a, const struct plan *b)
{
	return a->source == b->source && a->interval == b->interval &&
	       strcmp(a->argument, b->argument) == 0;
}

static bool has_same_look(const struct plan *a, const struct plan *b)
{
	return a->operation == b->operation && json_equal(a->args, b->args);
}

/* Takes the feed that had this plan's place out of the old ones. */
static struct feed *take_predecessor(struct feed **old, const struct plan *plan)
{
	while (*old && !has_same_place((*old)->plan.named, plan->named))
		old = &(*old)->next;

	struct feed *feed = *old;

	if (feed)
		*old = feed->next;
	return feed;
}

static struct feed *feed_new(struct feeds *feeds, const struct plan *plan)
{
	struct feed *feed = must(calloc(1, sizeof(*feed)));
	int ret = 0;

	feed->ops = feeds->ops;
	timer_init(&feed->silence, feeds->loop, on_silence, feed);
	if (plan->source && plan->source->read)
		ret = probe_start(&feed->probe, plan->source, plan->argument, plan->interval,
				  feeds->loop, take_sample, feed);
	if (plan->source)
		tm16_format(feed->fault, sizeof(feed->fault), "%s",
			    ret ? strerror(-ret) : NO_VALUE_YET);
	return feed;
}

/* Takes the plan over. */
static struct feed *follow_plan(struct feeds *feeds, struct feed *feed, const struct plan *plan)
{
	bool goes_on = feed && has_same_source(&feed->plan, plan);
	/* A countdown must not start again, nor an alert come again, because of a reload. */
	bool is_undisturbed = goes_on && has_same_look(&feed->plan, plan) && starts_anew(plan);
	struct refusal refusal;

	if (goes_on) {
		plan_finish(&feed->plan);
	} else {
		if (feed)
			feed_free(feed);
		feed = feed_new(feeds, plan);
	}

	feed->plan = *plan;
	feed->next = NULL;
	if (plan->source)
		update(feed, !is_undisturbed);
	else if (!is_undisturbed)
		show_value(feeds->ops, plan, NULL, &refusal);
	watch_silence(feed);
	return feed;
}

/* Frees room and names for the new config's screens. */
static void drop_leavers(struct feeds *feeds, const struct config *config)
{
	for (struct feed **at = &feeds->first, *feed; (feed = *at);) {
		const struct named_section *named = config->named;

		while (named && !has_same_place(named, feed->plan.named))
			named = named->next;
		if (named) {
			at = &feed->next;
			continue;
		}

		*at = feed->next;
		show_nothing(feeds->ops, &feed->plan);
		feed_free(feed);
	}
}

void feeds_apply(struct feeds *feeds, const struct config *config)
{
	struct topic_watch *watch = &feeds->ops->watch;
	struct config_error ignored;
	struct plan plan;

	drop_leavers(feeds, config);
	json_decref(watch->topics);
	*watch = (struct topic_watch){ json_object(), hear, feeds };
	config_error_init(&ignored, config->path);

	struct feed *old = feeds->first, **last = &feeds->first;

	*last = NULL;
	for (const struct named_section *named = config->named; named; named = named->next) {
		if (named->kind == SECTION_HOOK)
			continue;

		plan_read(&plan, named, config, &ignored);
		*last = follow_plan(feeds, take_predecessor(&old, &plan), &plan);
		if (is_topic(*last))
			json_object_set_new(watch->topics, plan.argument, json_null());
		if (named->kind == SECTION_SCREEN)
			display_move_last(displays_find(feeds->ops->displays, named->display->name),
					  named->name);
		last = &(*last)->next;
	}
}

void feeds_stop(struct feeds *feeds)
{
	for (struct feed *feed; (feed = feeds->first); feed_free(feed))
		feeds->first = feed->next;

	json_decref(feeds->ops->watch.topics);
	feeds->ops->watch = (struct topic_watch){ 0 };
}
