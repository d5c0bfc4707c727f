/*
 * What docs/screens.md says of one display. It is told what the daemon is told, and holds the
 * daemon's picture, list of screens and events against its own. It shares no code with the daemon.
 */
#ifndef MODEL_H
#define MODEL_H

#include "stage.h"

/* Texts are made of these. None can be read as a number. */
#define MODEL_LETTERS "HLPUnr"

struct write {
	/* Only an alert is unnamed. */
	char name[TM16_NAME_SIZE], text[16];
	bool is_alert, is_unnamed;
	unsigned priority;
	/* With `countdown`, there is no text. */
	uint64_t dwell, ttl, stale, countdown;
};

struct entry {
	struct write write;
	uint64_t written_at, arrival, ends_at;
	/* When it was last written or in view. */
	uint64_t touched_at;
	/* An alert that has neither been seen whole nor been reported. */
	bool is_owed;
	bool is_set_aside, is_restored, has_rung;
};

struct model {
	unsigned seed;
	struct entry entries[64];
	size_t count;
	uint64_t arrivals, rang_at;

	/* The screen in view, when its turn and its text began, and the windows drawn. */
	char viewed[TM16_NAME_SIZE];
	uint64_t turn_since, text_since;
	unsigned windows, viewed_priority;
	uint64_t skipped_at;

	/* The `dropped` events that are due, as "screen text reason". */
	json_t *due;
	/* How often each thing has happened, by name. */
	json_t *tally;
	struct subscription subscription;
};

extern struct model model;

/* Ends the test unless the condition holds. */
#define expect(condition) model_expect(condition, #condition)
void model_expect(bool condition, const char *what);
void model_count(const char *what);

struct entry *model_find(const char *name);
bool model_is_stale(const struct entry *entry);
uint64_t model_get_pass(const struct entry *entry);

/* False if there is no room. */
bool model_write(const struct write *write);
/* `entry` may be NULL. */
void model_remove(struct entry *entry, const char *reason);
void model_skip(void);
void model_stop(void);
/* Call with the clocks set for the new run. */
void model_start(struct moment stopped_at);

/* Applies the rules that go by time. */
void model_advance(void);

/* In model-check.c. Call model_check() after each request and each timer. */
void model_check_events(void);
void model_check(void);

#endif
