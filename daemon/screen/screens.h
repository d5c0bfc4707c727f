/*
 * Decides which of a display's screens is in view. The highest priority wins, and equals take
 * turns in the order in which they were made. Alerts that have not been seen go before their
 * equals, in the order in which they came. Time is passed in.
 */
#ifndef SCREENS_H
#define SCREENS_H

#include "screen/content.h"

/* Who made a screen. Only a client's screens are saved. */
enum screen_owner {
	OWNER_CLIENT,
	/* The start text, which goes when any other screen is drawn. */
	OWNER_GREETING,
	/* A [screen] section. Clients can neither replace nor remove it. */
	OWNER_CONFIG,
};

/* Durations; those that are optional are 0 when unset. */
struct screen_rules {
	unsigned priority;
	uint64_t dwell, ttl, stale_after;
	/* Its sender gave no `stale`, so it follows the display's. */
	bool has_default_stale;
	/* It outlives its ttl until it has been seen whole, unless it is covered for long. */
	bool is_alert;
	enum screen_owner owner;
};

/*
 * How far a screen has got since its content changed. An alert stays until it is SEEN.
 *
 *	WAITING --comes into view--> BEGUN --has had its whole pass, or is skipped--> SEEN
 *	WAITING <----is covered----- BEGUN
 */
enum progress {
	PROGRESS_WAITING,
	PROGRESS_BEGUN,
	PROGRESS_SEEN,
};

/* Only screens.c and rotation.c write to it. */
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
	/* Its place among the alerts that wait: the lowest goes first. */
	uint64_t ticket;
	/* A newer alert has taken its name, so it goes once it has been seen. */
	bool is_set_aside;
	bool stale;

	/* The wall time at which its content changed, and whether that was in an earlier run. */
	uint64_t changed_on;
	bool is_restored;
	/* What the state says of its source; or NULL. */
	json_t *about;
};

#define SCREEN_SLOTS (2 * (SCREENS_MAX + ALERTS_MAX) + 1)

/* Zeroed is empty. */
struct screens {
	/* Of the panel that the contents are laid out for. */
	const struct tm16_wiring *wiring;
	/* A slot without content is free. `items` has the others, in the order of their turns. */
	struct screen slots[SCREEN_SLOTS], *items[SCREEN_SLOTS];
	size_t count;
	struct screen *shown;
	uint64_t turn_began_at;
	/* Counts changes to the list and to what is shown. */
	unsigned version;
	uint64_t tickets;
	/* The display is off or offline. */
	bool is_dark;

	/* If set, it is called just before a screen goes. `expired` says that its time was up. */
	void (*on_removal)(void *data, const struct screen *screen, bool expired);
	/* If set, it is called when a screen's time to be seen ends in the dark. */
	void (*on_miss)(void *data, const struct screen *screen);
	void *data;
};

/*
 * Makes or replaces a screen, and takes the content. `restart` says that it differs from the old
 * one. False if there is no room; the content is then still the caller's.
 */
bool screens_put(struct screens *screens, const char *name, const struct screen_rules *rules,
		 struct content *content, bool restart, uint64_t now);

/* Each owner's screens, and clients' alerts, have their own room. `name` may be NULL. */
bool screens_have_room(const struct screens *screens, const char *name,
		       const struct screen_rules *rules);

/* The config's alerts that are set aside have their own room too, so they crowd no section out. */
bool screens_can_queue_configured(const struct screens *screens);

struct screen *screens_find(const struct screens *screens, const char *name);
void screens_remove(struct screens *screens, struct screen *screen, uint64_t now);
void screens_clear(struct screens *screens);

/* Takes a content that is the same but laid out anew. Only an unseen alert may start over. */
void screens_replace_content(struct screen *screen, struct content *content, uint64_t now);

/* Frees an alert's name by renaming it to NAME-1 or the like. */
void screens_set_aside(struct screens *screens, struct screen *alert);

/* Says when a screen's content changed. A restored screen that can go stale has done so. */
void screen_set_date(struct screen *screen, uint64_t wall, bool is_restored);

/* Keeps a reference. */
void screen_set_about(struct screens *screens, struct screen *screen, json_t *about);

void screens_set_default_stale(struct screens *screens, uint64_t stale_after);

/* An alert that began in the dark begins again when the light returns. */
void screens_set_dark(struct screens *screens, bool is_dark, uint64_t now);

/* Makes it the last to take its turn. */
void screens_move_last(struct screens *screens, struct screen *screen);

bool screen_rules_equal(const struct screen_rules *a, const struct screen_rules *b);
bool screen_is_unseen_alert(const struct screen *screen);
bool screen_is_saved(const struct screen *screen);

/* Ends the present turn, as a person has asked. */
void screens_skip(struct screens *screens, uint64_t now);

/* Brings `shown` up to date. Call after any change, and again at the time that it returns. */
uint64_t screens_advance(struct screens *screens, uint64_t now);

/* How a screen's content is to be drawn now. `screen` may be NULL. */
struct view screen_get_view(const struct screen *screen, const struct tm16_wiring *wiring,
			    struct moment now);

#endif
