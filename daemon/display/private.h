/* The inside of a display, for this folder alone. */
#ifndef DISPLAY_PRIVATE_H
#define DISPLAY_PRIVATE_H

#include "base/timer.h"
#include "display/display.h"
#include "display/gestures.h"
#include "display/switches.h"

struct display {
	const struct display_config *config;
	struct events *events;
	struct timer timer;

	struct display_settings settings;
	struct screens screens;
	struct display_status status;
	struct wallclock wallclock;
	struct moment updated_at;
	/* By LED: what the state says of its source. */
	json_t *led_sources;
	/* The same by screen, for those that come and go. */
	json_t *passing_sources;

	struct {
		bool has_fallen;
		/* A client has set a brightness during this night, and that holds. */
		bool is_overridden;
		/* With night_brightness = off: whether it is dark, and until when a key lit it. */
		bool is_dark;
		uint64_t lit_until;
		/* A client wants it lit for this night, at the night's level. */
		bool stays_lit;
	} night;

	struct worker *worker;
	size_t slot;
	bool has_reported;
	struct switches switches;
	struct gestures gestures;
	struct timer gesture_timer;

	/* The state events. */
	struct {
		bool is_due;
		/* A reload has changed what `describe` gives, or the order of the displays. */
		bool is_rewired;
		unsigned screens_version;
		/* Each event moves this on by its cost. None is sent while it is far ahead. */
		uint64_t paid_at;
	} announcement;
};

/* Works out what to show now, sends it to the bus, and tells subscribers. */
void display_update(struct display *display);

/* How a screen of this display, or with NULL none, is to be drawn now. */
struct view display_get_view(struct display *display, const struct screen *screen,
			     struct moment now);

/* Lays each screen out for the display's config, and removes those that no longer fit. */
void display_remake_screens(struct display *display);

/* It is switched on, and not known to be offline. */
bool display_is_visible(const struct display *display);

/* For `screens.on_removal` and `screens.on_miss`. */
void display_note_miss(void *display, const struct screen *screen);
void display_note_removal(void *display, const struct screen *screen, bool expired);

void display_init_reports(struct display *display, sd_event *loop);

/* Gives it the thread that drives it. With NULL, its frames wait for the next one. */
void display_attach(struct display *display, struct worker *worker, size_t slot);

/* What its bus says: the keys and the chip's health, or that the bus itself has failed. */
void display_take_report(struct display *display, const struct report *report);
void display_set_fault(struct display *display, const char *fault);

#endif
