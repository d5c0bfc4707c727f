/* A display as the main thread knows it: what it should show, and what its bus has reported. */
#ifndef DISPLAY_H
#define DISPLAY_H

#include "bus/worker.h"
#include "display/events.h"
#include "screen/screens.h"

struct display;

struct led {
	bool on;
	/* An [led] section sets it, so clients cannot, and it is not saved. */
	bool follows_source;
	/* The time on, and then off; or 0. */
	uint64_t blink;
};

/* What clients have set, besides screens. This is what is saved. */
struct display_settings {
	bool on;
	/* The config's brightness holds until a client sets one. */
	unsigned brightness;
	bool brightness_is_set;
	struct led leds[TM16_LEDS_MAX];
};

/* What it shows now, and how its chip is doing. */
struct display_status {
	struct picture picture;
	struct order order;
	/* It is night, even if a client has overridden that. */
	bool is_night;
	/* The board has not learnt the time of day, so a night only dims it. */
	bool time_is_unset;
	bool online;
	char fault[256];
	struct sim_view sim;
	struct {
		uint64_t frames, presses, outages;
	} counts;
};

/* The config must last until the display is freed or given another. */
struct display *display_new(const struct display_config *config, sd_event *loop,
			    struct events *events);
void display_free(struct display *display);

/*
 * Lays the screens out again for a new config. Their turns and their time to live go on.
 * `has_moved` says that the display has another place in the config's order.
 */
void display_reconfigure(struct display *display, const struct display_config *config,
			 bool has_moved);

const struct display_config *display_get_config(const struct display *display);
const struct display_settings *display_get_settings(const struct display *display);
const struct display_status *display_get_status(const struct display *display);
const struct screens *display_get_screens(const struct display *display);

static inline const char *display_get_name(const struct display *display)
{
	return display_get_config(display)->name;
}

/* Adds the state that clients see to an object, with the warnings of `written`, if it is given. */
void display_add_state(const struct display *display, const struct screen *written, json_t *state);

/* Removes all screens and turns the LEDs off. The bus gets that with the next change. */
void display_wipe(struct display *display);

/* Each function below sends what it changes to the bus, and tells subscribers. */

void display_set_brightness(struct display *display, unsigned brightness);
void display_set_power(struct display *display, bool on);
void display_set_led(struct display *display, unsigned index, struct led led);
/* Keeps a reference to what the state is to say of the LED's source. NULL says nothing. */
void display_set_led_about(struct display *display, const char *led, json_t *about);
/* The same for a screen that comes and goes, which is not among the screens most of the time. */
void display_set_passing_about(struct display *display, const char *screen, json_t *about);

/* Closes or opens a simulated switch, or with NULL taps it. False if too many changes wait. */
bool display_press(struct display *display, unsigned key, const bool *down);

struct drawing {
	const char *screen;
	/* Its sender did not name the screen, so it does not mean to replace an alert there. */
	bool is_unnamed;
	struct screen_rules rules;
	const struct content_kind *kind;
	json_t *args;
	/* For a screen from the saved state, the wall time at which it was written; else 0. */
	uint64_t restored_from;
	/* Fields for its entry in the state; or NULL. */
	json_t *about;
};

/* Makes or replaces a screen. A refusal changes nothing. */
bool display_draw(struct display *display, const struct drawing *drawing, struct refusal *refusal);

/* A screen that is not there is no error: its ttl may just have run out. */
void display_remove(struct display *display, const char *screen);
/* Removes all but the config's screens. */
void display_clear(struct display *display);
/* Gives a screen the last place in the turns. */
void display_move_last(struct display *display, const char *screen);
void display_skip(struct display *display);

/* Tells the senders of the alerts that have not been seen that the daemon stops. */
void display_abandon_alerts(struct display *display);

/* Lets the night dim it again, after a restored brightness. With `stays_lit`, it only dims. */
void display_resume_night(struct display *display, bool stays_lit);

/* The thread that drives it and its place there; NULL while its lines cannot be had. */
struct worker *display_get_worker(const struct display *display, size_t *slot);

#endif
