/* Carries the values of one source to one screen or LED, and judges which are new or too old. */
#ifndef FEED_H
#define FEED_H

#include "auto/plan.h"
#include "auto/probe.h"
#include "base/timer.h"

struct feed {
	struct ops *ops;
	struct plan plan;
	struct probe *probe;

	/* What the source last gave; `raw.data` is NULL while it has nothing. */
	struct buffer raw;
	/* When it last showed a sign of life, and how old that was by then. */
	uint64_t heard_at, age_when_heard;
	/* Of a file: whether it has been read, and its date. */
	bool has_sample;
	uint64_t written_on;
	/* Of a topic: a message has come live on this connection, so a kept one is no newer. */
	bool is_live;
	/* Ends a topic's value when it has been silent for `stale`. */
	struct timer silence;

	/* Why there is no value although there may be a `raw`; or empty. */
	char fault[256];
	/* The last good value, or NULL; and since when it has held. A fault does not end it. */
	json_t *value;
	uint64_t value_since;
	bool shows_value;
	/* Why the operation did not take that value; or empty. */
	char refusal[256];
	/* The log has one line for each spell without a value. */
	bool has_complained;

	struct feed *next;
};

/*
 * Takes the plan over. `feed` is the one that had its place, or NULL. If the source is the same, it
 * goes on with the value that it has; if not, it is freed.
 */
struct feed *feed_follow(struct ops *ops, sd_event *loop, struct feed *feed,
			 const struct plan *plan);
void feed_free(struct feed *feed);

bool feed_is_topic(const struct feed *feed);
/* Takes any message of the broker. A NULL topic says that the broker is away. */
void feed_hear(struct feed *feed, const char *topic, const struct buffer *payload, bool retained);

#endif
