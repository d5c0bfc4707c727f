#include <stdlib.h>
#include <string.h>

#include "auto/extract.h"
#include "auto/feed.h"
#include "auto/show.h"
#include "auto/silence.h"
#include "base/recurring.h"

#define NO_VALUE_YET "it has given no value yet"
#define BROKER_AWAY "the broker is away, or has sent nothing since it came back"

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

/* How long `raw` has until it is stale; or NEVER. */
static uint64_t get_time_left(const struct feed *feed)
{
	uint64_t stale = feed_is_topic(feed) || feed->written_on ? get_stale(feed) : 0;

	return stale ? stale - min_u64(stale, tm16_clock_now() - feed->raw_since) : NEVER;
}

static void watch_age(struct feed *feed)
{
	uint64_t left = feed->fault[0] ? NEVER : get_time_left(feed);

	timer_set(&feed->expiry, left == NEVER ? NEVER : tm16_clock_now() + left);
}

/* Sending an alert, a countdown or the like again would start it again. */
static bool starts_anew(const struct plan *plan)
{
	return plan->operation && (!(plan->operation->flags & OP_CAN_AGE) || plan_is_passing(plan));
}

static void report(struct feed *feed, const char *fault)
{
	if (!feed->has_complained && strcmp(fault, NO_VALUE_YET) != 0) {
		log_recurring(tm16_clock_now(), "[%s]: %s", feed->plan.named->section->title,
			      fault);
		feed->has_complained = true;
	}
	show_reading(feed->ops, &feed->plan, NULL, fault);
}

static void complain(struct feed *feed, const char *fault)
{
	report(feed, fault);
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
	struct refusal refusal = { REFUSAL_NONE };
	json_t *value = feed->fault[0] ? NULL : extract_value(plan, &feed->raw, &refusal);

	watch_age(feed);
	if (!value) {
		/* A button's report on its battery must not wipe its last press. */
		if (refusal.code == REFUSAL_NOT_FOUND && plan_is_passing(plan))
			report(feed, refusal.message);
		else
			complain(feed, feed->fault[0] ? feed->fault : refusal.message);
		return;
	}

	bool is_new = news == NEWS_FRESH || !json_equal(value, feed->value);
	bool is_event = is_new && news != NEWS_OLD;
	bool is_outdated = is_new || !feed->shows_value;
	/* Without an event, a screen that is still there is corrected but gets no more time. */
	uint64_t left = is_event ? 0 : show_get_time_left(feed->ops, plan);
	bool is_wanted = plan_is_passing(plan) ? is_event || (is_outdated && left)
					       : is_outdated || !starts_anew(plan);

	json_decref(feed->value);
	feed->value = value;
	if (is_new) {
		feed->value_since = feed->is_undated ? NEVER : feed->raw_since;
		feed->refusal[0] = '\0';
	}
	if (is_wanted) {
		feed->shows_value =
			show_value(feed->ops, plan, value, feed->value_since, left, &refusal);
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
	update(feed, NEWS_OLD);
}

static void keep_raw(struct feed *feed, const struct buffer *raw)
{
	buffer_free(&feed->raw);
	buffer_append(&feed->raw, raw->data, raw->length);
}

/* The source has answered, so only the age of `raw` can still be a fault. */
static void use_raw(struct feed *feed, enum news news)
{
	feed->fault[0] = '\0';
	if (get_time_left(feed)) {
		update(feed, news);
	} else if (feed_is_topic(feed)) {
		if (feed->retained_hash)
			silence_note(feed->ops, feed->plan.argument, buffer_hash(&feed->raw),
				     feed->retained_hash, get_stale(feed));
		fail(feed, "the topic has been silent for longer than stale");
	} else {
		fail(feed, "the file has not been written for longer than stale");
	}
}

/* A file may have been written since it was last read. */
static void on_expiry(void *data)
{
	struct feed *feed = data;

	if (feed->probe)
		probe_hurry(feed->probe);
	else
		use_raw(feed, NEWS_OLD);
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

	if (is_written)
		feed->raw_since = now.steady - (now.wall - min_u64(now.wall, sample->written_on));
	else if (!sample->written_on)
		feed->raw_since = now.steady;
	feed->written_on = sample->written_on;
	keep_raw(feed, &sample->text);
	use_raw(feed, news);
}

static void take_message(struct feed *feed, const struct buffer *payload, bool retained)
{
	const char *topic = feed->plan.argument;
	uint64_t age = retained ? silence_get_age(feed->ops, topic, buffer_hash(payload)) : 0;

	if (!age)
		silence_forget(feed->ops, topic);
	feed->raw_since = tm16_clock_now() - age;
	feed->is_undated = retained;
	feed->is_live = !retained;
	keep_raw(feed, payload);
	use_raw(feed, retained ? NEWS_OLD : NEWS_FRESH);
}

/* The broker repeats it at each subscription. Then it says only that the broker is there. */
static void take_retained(struct feed *feed, const struct buffer *payload)
{
	uint64_t hash = buffer_hash(payload);
	bool is_repeat =
		feed->raw.data && (hash == feed->retained_hash || hash == buffer_hash(&feed->raw));

	feed->retained_hash = hash;
	if (feed->is_live)
		return;

	if (is_repeat)
		use_raw(feed, NEWS_OLD);
	else
		take_message(feed, payload, true);
}

/* A countdown knows its end, and a screen with a `ttl` goes by itself, so these two stay. */
static void take_loss(struct feed *feed)
{
	feed->is_live = false;
	if (feed->shows_value && (plan_is_countdown(&feed->plan) || plan_is_passing(&feed->plan)))
		show_reading(feed->ops, &feed->plan, NULL, BROKER_AWAY);
	else
		fail(feed, BROKER_AWAY);
}

void feed_hear(struct feed *feed, const char *topic, const struct buffer *payload, bool retained)
{
	if (!feed_is_topic(feed) || (topic && strcmp(feed->plan.argument, topic) != 0))
		return;

	feed->is_cut_off = !topic;
	if (!topic)
		take_loss(feed);
	else if (retained)
		take_retained(feed, payload);
	else
		take_message(feed, payload, false);
}

void feed_learn(struct feed *feed, const struct feed *other)
{
	if (feed->raw.data || !other->raw.data || !feed_is_topic(feed) || !feed_is_topic(other) ||
	    strcmp(feed->plan.argument, other->plan.argument) != 0)
		return;

	keep_raw(feed, &other->raw);
	feed->raw_since = other->raw_since;
	feed->is_undated = other->is_undated;
	feed->is_live = other->is_live;
	feed->is_cut_off = other->is_cut_off;
	feed->retained_hash = other->retained_hash;
	if (!feed->is_cut_off)
		use_raw(feed, NEWS_OLD);
}

void feed_free(struct feed *feed)
{
	probe_stop(feed->probe);
	timer_finish(&feed->expiry);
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
	timer_init(&feed->expiry, loop, on_expiry, feed);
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
	bool goes_on = feed && has_same_source(&feed->plan, plan) && !probe_is_hung(feed->probe);
	/* A countdown must not start again, nor an alert come again, because of a reload. */
	bool is_undisturbed = goes_on && has_same_look(&feed->plan, plan) && starts_anew(plan);
	struct refusal refusal;

	if (feed && !is_undisturbed)
		show_no_reading(ops, &feed->plan);
	/* Nothing else would take the old screen's place. */
	if (feed && !is_undisturbed && plan_is_passing(plan))
		show_nothing(ops, plan);
	if (goes_on)
		plan_finish(&feed->plan);
	else
		feed = feed_new(ops, loop, plan);

	feed->plan = *plan;
	feed->next = NULL;
	feed->shows_value &= is_undisturbed;
	if (!is_undisturbed)
		feed->refusal[0] = '\0';
	if (plan->source)
		update(feed, NEWS_OLD);
	else if (!is_undisturbed)
		show_value(ops, plan, NULL, 0, 0, &refusal);
	return feed;
}
