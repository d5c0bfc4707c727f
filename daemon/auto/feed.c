#include <stdlib.h>
#include <string.h>

#include "auto/extract.h"
#include "auto/feed.h"
#include "auto/show.h"
#include "base/recurring.h"

#define NO_VALUE_YET "it has given no value yet"

bool feed_is_topic(const struct feed *feed)
{
	return feed->plan.source && !feed->plan.source->read;
}

static uint64_t get_stale(const struct feed *feed)
{
	const struct plan *plan = &feed->plan;
	bool has_default =
		feed_is_topic(feed) && plan->operation && plan->operation->flags & OP_CAN_AGE;

	return args_get_duration(plan->args, "stale",
				 has_default ? plan->named->display->stale_after : 0);
}

static bool is_stale(const struct feed *feed)
{
	uint64_t stale = get_stale(feed);

	return stale && tm16_clock_now() - feed->heard_at + feed->age_when_heard >= stale;
}

/* Sending an alert, a countdown or the like again would start it again. */
static bool starts_anew(const struct plan *plan)
{
	return plan->operation && (!(plan->operation->flags & OP_CAN_AGE) || plan_is_passing(plan));
}

static void complain(struct feed *feed, const char *fault)
{
	if (!feed->has_complained && strcmp(fault, NO_VALUE_YET) != 0) {
		log_recurring(tm16_clock_now(), "[%s]: %s", feed->plan.named->section->title,
			      fault);
		feed->has_complained = true;
	}
	show_reading(feed->ops, &feed->plan, NULL, fault);
	show_fault(feed->ops, &feed->plan, fault);
	feed->shows_value = false;
}

enum news {
	/* It was there before we looked, so a screen that comes and goes is not to show it. */
	NEWS_OLD,
	NEWS_IF_CHANGED,
	/* Even the same value as before is a new event. */
	NEWS_FRESH,
};

static void update(struct feed *feed, enum news news)
{
	const struct plan *plan = &feed->plan;
	uint64_t now = tm16_clock_now();
	struct refusal refusal;
	json_t *value = feed->fault[0] ? NULL : extract_value(plan, &feed->raw, &refusal);

	if (!value) {
		complain(feed, feed->fault[0] ? feed->fault : refusal.message);
		return;
	}

	bool is_new = news == NEWS_FRESH || !json_equal(value, feed->value);
	bool is_wanted = plan_is_passing(plan) ? is_new && news != NEWS_OLD
					       : is_new || !feed->shows_value || !starts_anew(plan);

	json_decref(feed->value);
	feed->value = value;
	if (is_new) {
		feed->value_since = now - feed->age_when_heard;
		feed->refusal[0] = '\0';
	}
	if (is_wanted) {
		feed->shows_value =
			show_value(feed->ops, plan, value, now - feed->value_since, &refusal);
		if (!feed->shows_value) {
			tm16_phrase(feed->refusal, sizeof(feed->refusal), "%s", refusal.message);
			complain(feed, feed->refusal);
			return;
		}
		feed->refusal[0] = '\0';
		feed->has_complained = false;
	}
	if (feed->refusal[0])
		show_reading(feed->ops, plan, NULL, feed->refusal);
	else
		show_reading(feed->ops, plan, json_string_value(value), NULL);
}

static void fail(struct feed *feed, const char *fault)
{
	tm16_phrase(feed->fault, sizeof(feed->fault), "%s", fault);
	complain(feed, feed->fault);
}

static void take_raw(struct feed *feed, const struct buffer *raw, enum news news)
{
	buffer_free(&feed->raw);
	buffer_append(&feed->raw, raw->data, raw->length);
	feed->fault[0] = '\0';
	update(feed, news);
}

/* A file's date is read once for each write. After that, no step of the wall clock counts. */
static void take_sample(void *data, const struct sample *sample)
{
	struct feed *feed = data;
	struct moment now = moment_now();
	bool is_written = sample->written_on && sample->written_on != feed->written_on;
	enum news news = is_written ? NEWS_FRESH : NEWS_IF_CHANGED;

	if (!feed->has_sample && (sample->written_on || plan_is_alert(&feed->plan)))
		news = NEWS_OLD;
	feed->has_sample = true;
	if (sample->fault[0]) {
		fail(feed, sample->fault);
		return;
	}

	if (is_written) {
		feed->heard_at = now.steady;
		feed->age_when_heard = now.wall - min_u64(now.wall, sample->written_on);
	}
	feed->written_on = sample->written_on;
	if (sample->written_on && is_stale(feed))
		fail(feed, "the file has not been written for longer than stale");
	else
		take_raw(feed, &sample->text, news);
}

static void on_silence(void *feed)
{
	fail(feed, "the topic has been silent for longer than stale");
}

static void watch_silence(struct feed *feed)
{
	uint64_t stale = feed_is_topic(feed) && feed->heard_at ? get_stale(feed) : 0;

	timer_set(&feed->silence, stale ? feed->heard_at + stale : NEVER);
}

static void take_message(struct feed *feed, const struct buffer *payload, bool retained)
{
	if (retained && feed->is_live)
		return;

	/* The broker sends what it keeps at each subscription. That is no sign of life. */
	if (!retained || !feed->raw.data || buffer_hash(&feed->raw) != buffer_hash(payload))
		feed->heard_at = tm16_clock_now();
	feed->is_live = !retained;

	if (is_stale(feed))
		on_silence(feed);
	else
		take_raw(feed, payload, retained ? NEWS_OLD : NEWS_FRESH);
	watch_silence(feed);
}

void feed_hear(struct feed *feed, const char *topic, const struct buffer *payload, bool retained)
{
	if (feed_is_topic(feed) && !topic) {
		feed->is_live = false;
		fail(feed, "the broker is away, or has sent nothing since it came back");
	} else if (feed_is_topic(feed) && strcmp(feed->plan.argument, topic) == 0) {
		take_message(feed, payload, retained);
	}
}

void feed_free(struct feed *feed)
{
	probe_stop(feed->probe);
	timer_finish(&feed->silence);
	plan_finish(&feed->plan);
	buffer_free(&feed->raw);
	json_decref(feed->value);
	free(feed);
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

static struct feed *feed_new(struct ops *ops, sd_event *loop, const struct plan *plan)
{
	struct feed *feed = must(calloc(1, sizeof(*feed)));
	int ret = 0;

	feed->ops = ops;
	timer_init(&feed->silence, loop, on_silence, feed);
	if (plan->source && plan->source->read)
		ret = probe_start(&feed->probe, plan->source, plan->argument, plan->interval, loop,
				  take_sample, feed);
	if (plan->source)
		tm16_format(feed->fault, sizeof(feed->fault), "%s",
			    ret ? strerror(-ret) : NO_VALUE_YET);
	return feed;
}

struct feed *feed_follow(struct ops *ops, sd_event *loop, struct feed *feed,
			 const struct plan *plan)
{
	bool goes_on = feed && has_same_source(&feed->plan, plan);
	/* A countdown must not start again, nor an alert come again, because of a reload. */
	bool is_undisturbed = goes_on && has_same_look(&feed->plan, plan) && starts_anew(plan);
	struct refusal refusal;

	if (feed && !is_undisturbed)
		show_no_reading(ops, &feed->plan);
	/* Nothing else would take the old screen's place. */
	if (feed && !is_undisturbed && plan_is_passing(plan))
		show_nothing(ops, plan);
	if (goes_on) {
		plan_finish(&feed->plan);
	} else {
		if (feed)
			feed_free(feed);
		feed = feed_new(ops, loop, plan);
	}

	feed->plan = *plan;
	feed->next = NULL;
	feed->shows_value &= is_undisturbed;
	if (!is_undisturbed)
		feed->refusal[0] = '\0';
	if (plan->source)
		update(feed, NEWS_OLD);
	else if (!is_undisturbed)
		show_value(ops, plan, NULL, 0, &refusal);
	watch_silence(feed);
	return feed;
}
