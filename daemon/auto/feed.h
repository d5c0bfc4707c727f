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
	/* When that was written or heard. Before the boot it wraps around, and ages still hold. */
	uint64_t raw_since;
	/* Expires when `raw` is as old as `stale`. */
	struct timer expiry;

	/* Of a file: whether it has been read, and its date. */
	bool has_sample;
	uint64_t written_on;

	/* Of a topic: `raw` was retained, so it may be older than `raw_since` says. */
	bool is_undated;
	/* A message has come live on this connection, so a retained one is no newer. */
	bool is_live;
	/* The broker has gone, and nothing has come since. */
	bool is_cut_off;
	/* The hash of the message that the broker was last seen to retain; or 0. */
	uint64_t retained_hash;

	/* Why there is no value although there may be a `raw`; or empty. */
	char fault[256];
	/* The last good value, or NULL, and its `since` for show_value(). It outlasts a fault. */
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
 * Takes the plan over. `feed` is the one that had its place, or NULL. If the source is the same and
 * does not hang, it goes on with the value that it has; if not, a new feed is returned.
 */
struct feed *feed_follow(struct ops *ops, sd_event *loop, struct feed *feed,
			 const struct plan *plan);
void feed_free(struct feed *feed);

bool feed_is_topic(const struct feed *feed);
/* Takes any message of the broker. A NULL topic says that the broker is away. */
void feed_hear(struct feed *feed, const char *topic, const struct buffer *payload, bool retained);
/* Gives a new feed what another has heard on its topic. What the broker retains may be older. */
void feed_learn(struct feed *feed, const struct feed *other);

#endif
