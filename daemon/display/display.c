#include <stdlib.h>
#include <string.h>

#include "display/private.h"

/* The brackets keep a setting apart from a screen of that name. */
static void note_setting(struct display *display, const char *setting)
{
	display->announcement.is_due = true;
	events_note_change(display->events, display->config->name, setting);
}

void display_set_brightness(struct display *display, unsigned brightness)
{
	if (display->settings.brightness != brightness || !display->settings.brightness_is_set)
		note_setting(display, "(brightness)");
	display->settings.brightness = brightness;
	display->settings.brightness_is_set = true;
	display->night.is_overridden = display->night.has_fallen;
	display_update(display);
}

void display_set_power(struct display *display, bool on)
{
	if (display->settings.on != on)
		note_setting(display, "(power)");
	display->settings.on = on;
	display->night.is_overridden |= on && display->night.is_dark;
	display_update(display);
}

void display_set_led(struct display *display, unsigned index, struct led led)
{
	struct led *old = &display->settings.leds[index];
	char setting[TM16_WORD_SIZE];

	tm16_format(setting, sizeof(setting), "(led %u)", index);
	if (led.on != old->on || led.blink != old->blink) {
		display->announcement.is_due = true;
		if (!led.follows_source)
			note_setting(display, setting);
	}
	*old = led;
	display_update(display);
}

/* Returns whether that was a change. */
static bool set_about(json_t *sources, const char *name, json_t *about)
{
	const json_t *old = json_object_get(sources, name);
	bool differs = old != about && !json_equal(old, about);

	if (about)
		json_object_set(sources, name, about);
	else
		json_object_del(sources, name);
	return differs;
}

void display_set_led_about(struct display *display, const char *led, json_t *about)
{
	display->announcement.is_due |= set_about(display->led_sources, led, about);
}

void display_set_passing_about(struct display *display, const char *screen, json_t *about)
{
	if (!set_about(display->passing_sources, screen, about))
		return;

	display->announcement.is_due = true;
	display_update(display);
}

bool display_press(struct display *display, unsigned key, const bool *down)
{
	bool taken = down ? switches_set(&display->switches, BIT(key), *down)
			  : switches_tap(&display->switches, BIT(key));

	display_update(display);
	return taken;
}

void display_wipe(struct display *display)
{
	screens_clear(&display->screens);
	memset(display->settings.leds, 0, sizeof(display->settings.leds));
}

void display_resume_night(struct display *display, bool stays_lit)
{
	display->night.stays_lit = stays_lit;
	display->night.is_overridden = false;
	display_update(display);
}

static void on_timer(void *display)
{
	display_update(display);
}

struct display *display_new(const struct display_config *config, sd_event *loop,
			    struct events *events)
{
	struct display *display = must(calloc(1, sizeof(*display)));

	display->config = config;
	display->events = events;
	display->settings.brightness = config->brightness;
	display->settings.on = true;
	display->screens.wiring = &config->panel.wiring;
	display->led_sources = json_object();
	display->passing_sources = json_object();
	display->screens.on_removal = display_note_removal;
	display->screens.on_miss = display_note_miss;
	display->screens.data = display;
	timer_init(&display->timer, loop, on_timer, display);
	display_init_reports(display, loop);
	display_update(display);
	return display;
}

void display_free(struct display *display)
{
	timer_finish(&display->timer);
	timer_finish(&display->gesture_timer);
	screens_clear(&display->screens);
	json_decref(display->led_sources);
	json_decref(display->passing_sources);
	free(display);
}

static void rewire_leds(struct display *display, const struct tm16_wiring *wiring)
{
	struct led leds[TM16_LEDS_MAX] = { 0 };

	for (unsigned i = 0; i < wiring->led_count; i++) {
		int old =
			tm16_wiring_find_led(&display->config->panel.wiring, wiring->leds[i].name);

		if (old >= 0)
			leds[i] = display->settings.leds[old];
	}
	memcpy(display->settings.leds, leds, sizeof(leds));
}

void display_reconfigure(struct display *display, const struct display_config *config,
			 bool has_moved)
{
	if (!display->settings.brightness_is_set)
		display->settings.brightness = config->brightness;

	rewire_leds(display, &config->panel.wiring);
	display->gestures.times = config->gesture_times;
	if (has_moved || !tm16_panel_equal(&config->panel, &display->config->panel))
		display->announcement.is_due = display->announcement.is_rewired = true;
	display->config = config;
	display->screens.wiring = &config->panel.wiring;
	display_remake_screens(display);
	display_update(display);
}

const struct display_config *display_get_config(const struct display *display)
{
	return display->config;
}

const struct display_settings *display_get_settings(const struct display *display)
{
	return &display->settings;
}

const struct display_status *display_get_status(const struct display *display)
{
	return &display->status;
}

const struct screens *display_get_screens(const struct display *display)
{
	return &display->screens;
}

struct worker *display_get_worker(const struct display *display, size_t *slot)
{
	*slot = display->slot;
	return display->worker;
}
