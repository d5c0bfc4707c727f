#include <stdlib.h>
#include <string.h>

#include "display/private.h"

void display_set_brightness(struct display *display, unsigned brightness)
{
	display->announcement.is_due |=
		display->settings.brightness != brightness || !display->settings.brightness_is_set;
	display->settings.brightness = brightness;
	display->settings.brightness_is_set = true;
	display->night.is_overridden = display->night.has_fallen;
	display_update(display);
}

void display_set_power(struct display *display, bool on)
{
	display->settings.on = on;
	display->night.is_overridden |= on && display->night.is_dark;
	display_update(display);
}

void display_set_led(struct display *display, unsigned index, struct led led)
{
	struct led *old = &display->settings.leds[index];

	display->announcement.is_due |= led.on != old->on || led.blink != old->blink;
	*old = led;
	display_update(display);
}

bool display_press(struct display *display, unsigned key, const bool *down)
{
	bool taken = down ? switches_set(&display->switches, BIT(key), *down)
			  : switches_tap(&display->switches, BIT(key));

	display_update(display);
	return taken;
}

void display_mark_restored(struct display *display)
{
	/* No clock can tell how long the power was off, so a value that can go stale has. */
	screens_make_stale(&display->screens);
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

void display_reconfigure(struct display *display, const struct display_config *config)
{
	if (!display->settings.brightness_is_set)
		display->settings.brightness = config->brightness;

	rewire_leds(display, &config->panel.wiring);
	display->gestures.times = config->gesture_times;
	display->announcement.is_due |= !tm16_panel_equal(&config->panel, &display->config->panel);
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
