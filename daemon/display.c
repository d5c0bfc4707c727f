#include <stdlib.h>
#include <string.h>

#include "display.h"
#include "log.h"
#include "ops.h"

/* State events come at once, until a flood has used up their credit. The last is never dropped. */
#define ANNOUNCEMENT_COST_NS (40 * NS_PER_MS)
#define ANNOUNCEMENT_CREDIT_NS (64 * ANNOUNCEMENT_COST_NS)
/* How long a key lights a display that is dark for the night. */
#define KEY_LIGHT_NS (10 * NS_PER_S)

void display_set_brightness(struct display *display, unsigned brightness)
{
	display->must_announce |= display->brightness != brightness || !display->brightness_is_set;
	display->brightness = brightness;
	display->brightness_is_set = true;
	display->night_overridden = display->night;
}

void display_set_power(struct display *display, bool on)
{
	display->on = on;
	display->night_overridden |= on && display->is_dark;
}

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
	display->night = night_has_fallen(&display->config->night, now, next);
	display->night_overridden &= display->night;
	if (display->night && !display->night_overridden)
		return (uint8_t)min_u64(display->brightness, display->config->night_brightness);
	return (uint8_t)display->brightness;
}

/* An alert or a key lights a display that is dark for the night. */
static bool is_dark(const struct display *display, uint64_t now, uint64_t *next)
{
	const struct screen *shown = display->screens.shown;

	if (!display->night || !display->config->night_is_dark || display->night_overridden)
		return false;
	if (now < display->lit_until)
		*next = min_u64(*next, display->lit_until);
	return now >= display->lit_until && !display->gestures.down &&
	       !(shown && shown->rules.insists && !shown->rules.placeholder);
}

/* LEDs blink by the clock, so that those with one interval are in step. */
static void draw_leds(const struct display *display, uint8_t *ram, uint64_t now, uint64_t *next)
{
	const struct tm16_wiring *wiring = &display->config->panel.wiring;

	for (unsigned i = 0; i < wiring->led_count; i++) {
		const struct led *led = &display->leds[i];

		if (led->on && !(led->blink && now / led->blink % 2))
			tm16_ram_set(ram, wiring->leds[i].bit);
		if (led->blink)
			*next = min_u64(*next, now + led->blink - now % led->blink);
	}
}

/* A countdown ends on time whether it is in view or not. */
static void watch_countdowns(struct display *display, struct moment now, uint64_t *next)
{
	for (size_t i = 0; i < display->screens.count; i++) {
		const struct screen *screen = display->screens.items[i];
		struct countdown *countdown = &screen->content->countdown;

		*next = min_u64(*next, countdown_next_second(countdown, now));
		if (!countdown->running || countdown_get_left(countdown, now))
			continue;

		countdown->running = false;
		events_emit(display->events, EVENT_COUNTDOWN, display->config->name, now.wall,
			    json_pack("{s:s}", "screen", screen->name));
	}
}

static void send_order(struct display *display, struct moment now, uint64_t *next)
{
	struct order order = {
		.frame = { .brightness = choose_brightness(display, now, next),
			   .grids = display->picture.grids },
		.closed = display->switches.closed,
	};

	display->is_dark = is_dark(display, now.steady, next);
	order.frame.on = display->on && !display->is_dark;
	memcpy(order.frame.ram, display->picture.ram, TM16_RAM_MAX);
	draw_leds(display, order.frame.ram, now.steady, next);

	bool new_frame = memcmp(&order.frame, &display->order.frame, sizeof(order.frame)) != 0;

	if (display->worker && (new_frame || order.closed != display->order.closed))
		worker_post(display->worker, display->slot, &order);
	display->order = order;
	display->must_announce |= new_frame;
	display->counts.frames += new_frame;
}

/* Returns when to try again. */
static uint64_t announce(struct display *display, struct moment now)
{
	if (!display->has_reported ||
	    (!display->must_announce && display->announced_version == display->screens.version))
		return NEVER;
	if (display->announcements_paid_at > now.steady + ANNOUNCEMENT_CREDIT_NS)
		return display->announcements_paid_at - ANNOUNCEMENT_CREDIT_NS;

	json_t *state = json_object();

	display->announcements_paid_at =
		max_u64(display->announcements_paid_at, now.steady) + ANNOUNCEMENT_COST_NS;
	display->announced_version = display->screens.version;
	display->must_announce = false;
	display_add_state(display, NULL, state);
	events_emit(display->events, EVENT_STATE, display->config->name, now.wall, state);
	return NEVER;
}

void display_update(struct display *display)
{
	struct moment now = moment_now();
	uint64_t next = NEVER;

	watch_countdowns(display, now, &next);
	next = min_u64(next, screens_advance(&display->screens, now.steady));
	next = min_u64(next,
		       switches_advance(&display->switches, display->gestures.down, now.steady));

	const struct screen *shown = display->screens.shown;
	struct view view = display_get_view(display, shown, now);

	content_draw(shown ? shown->content : NULL, &view, &display->picture);
	next = min_u64(next, display->picture.changes_at);

	send_order(display, now, &next);
	timer_set(&display->timer, min_u64(next, announce(display, now)));
}

static void emit_key(void *data, unsigned key, enum key_action action, uint64_t time)
{
	struct display *display = data;
	struct moment now = moment_now();

	display->lit_until = time + KEY_LIGHT_NS;
	display->counts.presses += action == KEY_PRESS;
	events_emit(display->events, EVENT_KEY, display->config->name,
		    now.wall - (now.steady - time),
		    json_pack("{s:s, s:s}", "key", display->config->panel.keys.names[key], "action",
			      key_action_names[action]));
}

/* NULL for none. Only a change between online and offline is logged. */
static void set_fault(struct display *display, const char *fault)
{
	const char *name = display->config->name;

	tm16_format(display->fault, sizeof(display->fault), "%s", fault ? fault : "");
	if (display->has_reported && display->online == !fault)
		return;

	if (fault)
		log_warning("display %s is offline: %s", name, fault);
	else
		log_info("display %s is online", name);

	display->has_reported = true;
	display->online = !fault;
	display->counts.outages += !display->online;
	display->must_announce = true;
	events_emit(
		display->events, EVENT_ONLINE, name, moment_now().wall,
		json_pack("{s:b, s:s*}", "online", !fault, "fault", fault ? display->fault : NULL));
}

void display_set_fault(struct display *display, const char *fault)
{
	gestures_cancel(&display->gestures, tm16_clock_now());
	set_fault(display, fault);
	display_update(display);
}

void display_take_report(struct display *display, const struct report *report)
{
	if (report->sim.faults && !display->sim.faults)
		log_warning("display %s: the chip model reports: %s", display->config->name,
			    report->sim.last_fault);

	display->must_announce |= !sim_view_equal(&display->sim, &report->sim);
	display->sim = report->sim;
	if (report->fault) {
		display_set_fault(display, tm16_strerror(report->fault));
		return;
	}

	set_fault(display, NULL);
	gestures_set_keys(&display->gestures, report->keys, report->time);
	timer_set(&display->gesture_timer, gestures_advance(&display->gestures, report->time));
	display_update(display);
}

void display_attach(struct display *display, struct worker *worker, size_t slot)
{
	display->worker = worker;
	display->slot = slot;
	if (worker)
		return;

	gestures_cancel(&display->gestures, tm16_clock_now());
	display->switches = (struct switches){ 0 };
}

static void on_timer(void *display)
{
	display_update(display);
}

/* Reports are taken first, so a release that is still on its way does not become a hold. */
static void on_gesture_timer(void *data)
{
	struct display *display = data;

	timer_set(&display->gesture_timer, gestures_advance(&display->gestures, tm16_clock_now()));
}

struct display *display_new(const struct display_config *config, sd_event *loop,
			    struct events *events)
{
	struct display *display = must(calloc(1, sizeof(*display)));

	display->config = config;
	display->events = events;
	display->brightness = config->brightness;
	display->on = true;
	display->gestures = (struct gestures){ config->gesture_times, emit_key, display };
	tm16_format(display->fault, sizeof(display->fault), "the bus has not reported yet");
	timer_init(&display->timer, loop, on_timer, display);
	timer_init(&display->gesture_timer, loop, on_gesture_timer, display);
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

static void remake_screen(struct display *display, struct screen *screen)
{
	const struct content *old = screen->content;
	struct refusal refusal;
	struct draft draft = { display->config, moment_now(), NULL, &refusal };
	struct content *content = content_new(old->operation, old->args, &draft);

	if (content) {
		content->countdown = old->countdown;
		content_free(screen->content);
		screen->content = content;
		return;
	}

	log_warning("display %s: screen %s no longer fits, and is removed: %s",
		    display->config->name, screen->name, refusal.message);
	screens_remove(&display->screens, screen, draft.now.steady);
}

static void rewire_leds(struct display *display, const struct tm16_wiring *wiring)
{
	struct led leds[TM16_LEDS_MAX] = { 0 };

	for (unsigned i = 0; i < wiring->led_count; i++) {
		int old =
			tm16_wiring_find_led(&display->config->panel.wiring, wiring->leds[i].name);

		if (old >= 0)
			leds[i] = display->leds[old];
	}
	memcpy(display->leds, leds, sizeof(leds));
}

void display_reconfigure(struct display *display, const struct display_config *config)
{
	if (!display->brightness_is_set)
		display->brightness = config->brightness;

	rewire_leds(display, &config->panel.wiring);
	display->gestures.times = config->gesture_times;
	display->must_announce |= !tm16_panel_equal(&config->panel, &display->config->panel);
	display->config = config;
	for (size_t i = display->screens.count; i-- > 0;)
		remake_screen(display, display->screens.items[i]);
	display_update(display);
}
