/*
 * Decides which of a display's screens is in view. The highest priority wins, and equals take
 * turns in the order in which they were made. Time is passed in.
 */
#ifndef SCREENS_H
#define SCREENS_H

#include "screen/content.h"

/* Durations; those that are optional are 0 when unset. */
struct screen_rules {
	unsigned priority;
	uint64_t dwell, ttl, stale_after;
	/* Outlives its ttl until it has been seen whole, unless it is covered for long. */
	bool is_alert;
	/* Is not saved, and goes when any other screen is drawn. */
	bool placeholder;
};

/*
 * How far a screen has got since its content changed. An alert stays until it is SEEN.
 *
 *	WAITING --comes into view--> BEGUN --has had its whole pass--> SEEN
 */
enum progress {
	PROGRESS_WAITING,
	PROGRESS_BEGUN,
	PROGRESS_SEEN,
};

/* Only screens.c writes to it. */
struct screen {
	char name[TM16_NAME_SIZE];
	struct screen_rules rules;
	struct content *content;

	uint64_t written_at;
	/* When its content last came into view, or changed there. */
	uint64_t started_at;
	struct head_start head_start;
	/* When it last lost the view or the turn; 0 if it has never had it. */
	uint64_t left_at;
	enum progress progress;
	bool stale;
};

/* Zeroed is empty. */
struct screens {
	/* Of the panel that the contents are laid out for. */
	const struct tm16_wiring *wiring;
	/* A slot without content is free. `items` has the others, in the order of their turns. */
	struct screen slots[SCREENS_MAX], *items[SCREENS_MAX];
	size_t count;
	struct screen *shown;
	uint64_t turn_began_at;
	/* Counts changes to the list and to what is shown. */
	unsigned version;
};

/*
 * Makes or replaces a screen, and takes the content. `restart` says that it differs from the old
 * one. False if there is no room; the content is then still the caller's.
 */
bool screens_put(struct screens *screens, const char *name, const struct screen_rules *rules,
		 struct content *content, bool restart, uint64_t now);

struct screen *screens_find(const struct screens *screens, const char *name);
void screens_remove(struct screens *screens, struct screen *screen, uint64_t now);
void screens_clear(struct screens *screens);

/* Takes a content that is the same but laid out anew. The screen's times go on. */
void screens_replace_content(struct screen *screen, struct content *content);

/* Frees an alert's name, if there is room, by renaming it to NAME-1 or the like. */
void screens_set_aside(struct screens *screens, struct screen *alert);

/* Makes dashes of every screen that can go stale. */
void screens_make_stale(struct screens *screens);

/* Ends the present turn. */
void screens_skip(struct screens *screens, uint64_t now);

/* Brings `shown` up to date. Call after any change, and again at the time that it returns. */
uint64_t screens_advance(struct screens *screens, uint64_t now);

/* How a screen's content is to be drawn now. `screen` may be NULL. */
struct view screen_get_view(const struct screen *screen, const struct tm16_wiring *wiring,
			    struct moment now);

#endif
