/* A display as the main thread knows it: what it should show, and what its bus has reported. */
#ifndef DISPLAY_H
#define DISPLAY_H

#include "events.h"
#include "screens.h"
#include "switches.h"
#include "timer.h"
#include "wallclock.h"
#include "worker.h"

struct led {
	bool on;
	/* The time on, and then off; or 0. */
	uint64_t blink;
};

struct display {
	const struct display_config *config;
	struct events *events;

	/* Operations change these, and then call display_update(). */
	struct screens screens;
	bool on;
	struct led leds[TM16_LEDS_MAX];
	struct switches switches;

	unsigned brightness;
	bool brightness_is_set;
	/* A brightness that is set during the night holds at once. */
	bool night, night_overridden;
	/* With night_brightness = off: whether the night has it dark, and until when a key lit it.
	 */
	bool is_dark;
	uint64_t lit_until;
	struct wallclock wallclock;

	/* What that comes to. */
	struct picture picture;
	struct order order;

	struct worker *worker;
	size_t slot;
	bool has_reported, online;
	char fault[256];
	struct gestures gestures;
	struct timer gesture_timer;
	struct sim_view sim;

	struct {
		uint64_t frames, presses, outages;
	} counts;

	struct timer timer;
	unsigned announced_version;
	bool must_announce;
	uint64_t announcements_paid_at;
};

/* The config must last until the display is freed or given another. */
struct display *display_new(const struct display_config *config, sd_event *loop,
			    struct events *events);
void display_free(struct display *display);

/* Lays the screens out again for a new config. Their turns and their time to live go on. */
void display_reconfigure(struct display *display, const struct display_config *config);

void display_set_brightness(struct display *display, unsigned brightness);

void display_set_power(struct display *display, bool on);

/* How a screen of this display, or with NULL none, is to be drawn now. */
struct view display_get_view(struct display *display, const struct screen *screen,
			     struct moment now);

/* Works out what to show now, sends it to the bus, and tells subscribers. */
void display_update(struct display *display);

/* From the bus. Without a worker, orders are only kept. */
void display_attach(struct display *display, struct worker *worker, size_t slot);
void display_take_report(struct display *display, const struct report *report);
void display_set_fault(struct display *display, const char *fault);

/* Adds the display's state to an object. The warnings of `written`, if any, are included. */
void display_add_state(const struct display *display, const struct screen *written, json_t *state);

#endif
