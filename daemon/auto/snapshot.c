#include "auto/snapshot.h"
#include "screen/countdown.h"
#include "screen/text.h"

static void add_request(json_t *snapshot, const char *operation, json_t *args)
{
	json_array_append_new(snapshot, json_pack("{s:s, s:o}", "op", operation, "args", args));
}

/* Time passes while the daemon is down. Whole seconds keep the snapshot the same between saves. */
static void pin_countdown(json_t *args, const struct countdown *countdown, struct moment now)
{
	if (!countdown->running) {
		json_object_del(args, "until");
		json_put(args, "seconds", json_integer(0));
	} else if (!countdown->on_wall_clock) {
		uint64_t until = now.wall + countdown_get_left(countdown, now);

		json_object_del(args, "seconds");
		json_put(args, "until", json_real(round(seconds_from_ns(until))));
	}
}

static void add_screen(json_t *snapshot, const struct screen *screen, struct moment now)
{
	const struct screen_rules *rules = &screen->rules;
	const struct content *content = screen->content;
	json_t *args =
		json_pack("{s:s, s:i, s:i, s:f, s:f}", "screen", screen->name, "priority",
			  rules->priority, "ttl", 0, "dwell", (double)rules->dwell / NS_PER_S,
			  "stale", (double)rules->stale_after / NS_PER_S);

	json_object_update(args, content->args);
	if (countdown_of(content))
		pin_countdown(args, countdown_of(content), now);
	add_request(snapshot, content->kind->name, args);
}

json_t *snapshot_take(const struct display *display, struct moment now)
{
	const struct tm16_wiring *wiring = &display_get_config(display)->panel.wiring;
	json_t *snapshot = json_array();

	if (display_get_settings(display)->brightness_is_set)
		add_request(snapshot, "brightness",
			    json_pack("{s:i}", "brightness",
				      display_get_settings(display)->brightness));
	if (!display_get_settings(display)->on)
		add_request(snapshot, "power", json_pack("{s:b}", "on", false));

	for (unsigned i = 0; i < wiring->led_count; i++) {
		const struct led *led = &display_get_settings(display)->leds[i];

		if (led->on)
			add_request(snapshot, "led",
				    json_pack("{s:s, s:b, s:o*}", "name", wiring->leds[i].name,
					      "blink", led->blink > 0, "blink_interval",
					      led->blink ? json_real(seconds_from_ns(led->blink))
							 : NULL));
	}

	for (size_t i = 0; i < display_get_screens(display)->count; i++) {
		const struct screen *screen = display_get_screens(display)->items[i];

		if (!screen->rules.ttl && !screen->rules.placeholder)
			add_screen(snapshot, screen, now);
	}
	return snapshot;
}

bool snapshot_restore(struct ops *ops, struct display *display, const json_t *snapshot,
		      struct refusal *refusal)
{
	bool whole = json_is_array(snapshot) ||
		     refuse(refusal, REFUSAL_BAD_REQUEST, "its entry is not a list");
	struct refusal later;
	const json_t *request;
	size_t i;

	json_array_foreach (snapshot, i, request) {
		json_t *args = json_deep_copy(json_object_get(request, "args"));

		json_object_del(args, "display");
		text_allow_overflow(args);
		if (!ops_run(ops, display_get_name(display), args_get_text(request, "op", ""), args,
			     whole ? refusal : &later))
			whole = false;
	}

	display_mark_restored(display);
	return whole;
}
