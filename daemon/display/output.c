/* Turns a display's settings and screens into frames for the bus, and into state events. */
#include <string.h>

#include "display/private.h"
#include "screen/countdown.h"

/* State events come at once, up to 64 in a burst. After that, 25 a second and always the last. */
#define ANNOUNCEMENT_COST_NS (40 * NS_PER_MS)
#define ANNOUNCEMENT_CREDIT_NS (64 * ANNOUNCEMENT_COST_NS)

struct view display_get_view(struct display *display, const struct screen *screen,
			     struct moment now)
{
	struct view view = screen_get_view(screen, &display->config->panel.wiring, now);

	view.time_is_unset =
		!wallclock_is_set(&display->wallclock, display->config->time_wait, now);
	return view;
}

/* The functions that take `next` lower it to when their part changes. */
static uint8_t choose_brightness(struct display *display, struct moment now, uint64_t *next)
{
	display->night.has_fallen = night_has_fallen(&display->config->night, now, next);
	display->night.is_overridden &= display->night.has_fallen;
	display->night.stays_lit &= display->night.has_fallen;
	if (display->night.has_fallen && !display->night.is_overridden)
		return (uint8_t)min_u64(display->settings.brightness,
					display->config->night_brightness);
	return (uint8_t)display->settings.brightness;
}

/* An alert or a key lights a display that is dark for the night. So does a doubt about the time. */
static bool is_dark(const struct display *display, uint64_t now, uint64_t *next)
{
	const struct screen *shown = display->screens.shown;

	if (!display->night.has_fallen || !display->config->night_is_dark ||
	    display->night.is_overridden || display->night.stays_lit)
		return false;
	if (display->status.time_is_unset) {
		*next = min_u64(*next, now + NS_PER_S);
		return false;
	}
	if (now < display->night.lit_until)
		*next = min_u64(*next, display->night.lit_until);
	return now >= display->night.lit_until && !display->gestures.down &&
	       !(shown && shown->rules.is_alert && shown->rules.owner != OWNER_GREETING);
}

/* LEDs blink by the clock, so that those with one interval are in step. */
static void draw_leds(const struct display *display, uint8_t *ram, uint64_t now, uint64_t *next)
{
	const struct tm16_wiring *wiring = &display->config->panel.wiring;

	for (unsigned i = 0; i < wiring->led_count; i++) {
		const struct led *led = &display->settings.leds[i];

		if (led->on && !(led->blink && now / led->blink % 2))
			tm16_ram_set(ram, wiring->leds[i].bit);
		if (led->blink)
			*next = min_u64(*next, now + led->blink - now % led->blink);
	}
}

/* A countdown ends on time, in view or not. Its end is saved as a time of day, which can step. */
static void watch_countdowns(struct display *display, struct moment now, uint64_t *next)
{
	bool has_stepped =
		display->updated_at.steady && wallclock_has_stepped(display->updated_at, now);

	display->updated_at = now;
	for (size_t i = 0; i < display->screens.count; i++) {
		const struct screen *screen = display->screens.items[i];
		bool has_ended = countdown_advance(screen->content, now, next);

		if (has_ended)
			events_emit(display->events, EVENT_COUNTDOWN, display->config->name,
				    now.wall, json_pack("{s:s}", "screen", screen->name));
		if ((has_ended || (has_stepped && countdown_of(screen->content))) &&
		    screen_is_saved(screen))
			events_note_change(display->events, display->config->name, screen->name);
	}
}

static void send_order(struct display *display, struct moment now, uint64_t *next)
{
	struct order order = {
		.frame = { .brightness = choose_brightness(display, now, next),
			   .grids = display->status.picture.grids },
		.closed = display->switches.closed,
	};

	display->night.is_dark = is_dark(display, now.steady, next);
	order.frame.on = display->settings.on && !display->night.is_dark;
	memcpy(order.frame.ram, display->status.picture.ram, TM16_RAM_MAX);
	draw_leds(display, order.frame.ram, now.steady, next);

	bool new_frame =
		memcmp(&order.frame, &display->status.order.frame, sizeof(order.frame)) != 0;

	if (display->worker && (new_frame || order.closed != display->status.order.closed))
		worker_post(display->worker, display->slot, &order);
	display->status.order = order;
	display->status.is_night = display->night.has_fallen;
	display->announcement.is_due |= new_frame;
	display->status.counts.frames += new_frame;
}

/* Returns when to try again. */
static uint64_t announce(struct display *display, struct moment now)
{
	if (!display->has_reported ||
	    (!display->announcement.is_due &&
	     display->announcement.screens_version == display->screens.version))
		return NEVER;
	if (display->announcement.paid_at > now.steady + ANNOUNCEMENT_CREDIT_NS)
		return display->announcement.paid_at - ANNOUNCEMENT_CREDIT_NS;

	json_t *state = json_object();

	display->announcement.paid_at =
		max_u64(display->announcement.paid_at, now.steady) + ANNOUNCEMENT_COST_NS;
	display->announcement.screens_version = display->screens.version;
	display->announcement.is_due = false;
	display_add_state(display, NULL, state);
	if (display->announcement.is_rewired)
		json_put(state, "rewired", json_true());
	display->announcement.is_rewired = false;
	events_emit(display->events, EVENT_STATE, display->config->name, now.wall, state);
	return NEVER;
}

bool display_is_visible(const struct display *display)
{
	return display->settings.on && (display->status.online || !display->has_reported);
}

void display_update(struct display *display)
{
	struct moment now = moment_now();
	uint64_t next = NEVER;

	watch_countdowns(display, now, &next);
	screens_set_dark(&display->screens, !display_is_visible(display), now.steady);
	next = min_u64(next, screens_advance(&display->screens, now.steady));
	next = min_u64(next,
		       switches_advance(&display->switches, display->gestures.down, now.steady));

	const struct screen *shown = display->screens.shown;
	struct view view = display_get_view(display, shown, now);

	display->status.time_is_unset = view.time_is_unset;
	content_draw(shown ? shown->content : NULL, &view, &display->status.picture);
	next = min_u64(next, display->status.picture.changes_at);

	send_order(display, now, &next);
	timer_set(&display->timer, min_u64(next, announce(display, now)));
}
