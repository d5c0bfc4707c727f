#include <string.h>

#include "auto/snapshot.h"
#include "base/json-walk.h"
#include "screen/countdown.h"
#include "screen/text.h"

/* A countdown that ran out while the daemon was down still has its event to send. */
#define LAST_MOMENT_S 0.001

static json_t *make_request(const char *operation, json_t *args)
{
	return json_pack("{s:s, s:o}", "op", operation, "args", args);
}

/* One request at a time, so that saving takes little memory besides the text. */
static void write_request(struct buffer *out, json_t *request)
{
	if (out->data[out->length - 1] != '[')
		buffer_append(out, ",", 1);
	json_write(out, request);
	json_decref(request);
}

/* Time passes while the daemon is down, so the end is saved as a time of day. */
static void pin_countdown(json_t *request, const struct countdown *countdown, struct moment now)
{
	json_t *args = json_object_get(request, "args");
	uint64_t left = countdown_get_left(countdown, now);

	if (!countdown->running) {
		json_object_del(args, "until");
		json_put(args, "seconds", json_integer(0));
	} else if (!countdown->on_wall_clock) {
		json_object_del(args, "seconds");
		json_put(args, "until", json_real(seconds_from_ns(now.wall + left)));
		json_put(request, "left", json_real(seconds_from_ns(left)));
	}
}

/* The wall clock may be behind after a boot, and will then step. Neither may add or take time. */
static void unpin_countdown(json_t *args, const json_t *request)
{
	double left = args_get_number(args, "until", 0) - seconds_from_ns(moment_now().wall);

	if (!json_object_get(request, "left"))
		return;

	json_object_del(args, "until");
	json_put(args, "seconds",
		 json_real(fmax(LAST_MOMENT_S, fmin(left, args_get_number(request, "left", 0)))));
}

static json_t *describe_screen(const struct screen *screen, struct moment now)
{
	const struct screen_rules *rules = &screen->rules;
	const struct content *content = screen->content;
	json_t *args =
		json_pack("{s:s, s:i, s:i, s:f, s:f}", "screen", screen->name, "priority",
			  rules->priority, "ttl", 0, "dwell", (double)rules->dwell / NS_PER_S,
			  "stale", (double)rules->stale_after / NS_PER_S);
	json_t *request = make_request(content->kind->name, args);

	if (rules->has_default_stale)
		json_put(args, "stale", json_real(0));
	else if (!rules->stale_after && operation_by_name(content->kind->name)->flags & OP_CAN_AGE)
		json_put(request, "never_stale", json_true());
	json_object_update(args, content->args);
	json_put(request, "written", json_integer((json_int_t)(screen->changed_on / NS_PER_S)));
	if (countdown_of(content))
		pin_countdown(request, countdown_of(content), now);
	return request;
}

static void write_settings(struct buffer *out, const struct display *display)
{
	const struct tm16_wiring *wiring = &display_get_config(display)->panel.wiring;
	const struct display_settings *settings = display_get_settings(display);

	if (settings->brightness_is_set)
		write_request(out, make_request("brightness", json_pack("{s:i}", "brightness",
									settings->brightness)));
	if (!settings->on)
		write_request(out, make_request("power", json_pack("{s:b}", "on", false)));

	for (unsigned i = 0; i < wiring->led_count; i++) {
		const struct led *led = &settings->leds[i];
		const char *name = wiring->leds[i].name;

		if (led->follows_source)
			continue;
		if (led->on && led->blink)
			write_request(out,
				      make_request("led", json_pack("{s:s, s:b, s:f}", "name", name,
								    "blink", true, "blink_interval",
								    seconds_from_ns(led->blink))));
		else if (led->on)
			write_request(out, make_request("led", json_pack("{s:s}", "name", name)));
	}
}

bool snapshot_write(struct buffer *out, const struct display *display, struct moment now)
{
	const struct screens *screens = display_get_screens(display);
	bool runs_on = false;

	buffer_append(out, "[", 1);
	write_settings(out, display);
	for (size_t i = 0; i < screens->count; i++) {
		if (!screen_is_saved(screens->items[i]))
			continue;

		json_t *request = describe_screen(screens->items[i], now);

		runs_on = runs_on || json_object_get(request, "left");
		write_request(out, request);
	}
	buffer_append(out, "]", 1);
	return runs_on;
}

static bool restore_request(struct ops *ops, const char *display, const json_t *saved,
			    uint64_t saved_on, struct refusal *refusal)
{
	double written = args_get_number(saved, "written", 0);
	struct request request = {
		ops,
		.args = json_incref(json_object_get(saved, "args")),
		.restored_from = written >= 1 && written < 9e9 ? (uint64_t)written * NS_PER_S
							       : max_u64(saved_on, NS_PER_S),
	};

	json_object_del(request.args, "display");
	/* The file has 0 where the sender gave none, and then the display's applies. */
	if (args_get_number(request.args, "stale", 1) == 0 &&
	    !json_object_get(saved, "never_stale"))
		json_object_del(request.args, "stale");
	text_allow_overflow(request.args);
	unpin_countdown(request.args, saved);
	request.operation = operation_find(args_get_text(saved, "op", ""), &request.refusal);

	bool done = request_run_own(&request, display);

	*refusal = request.refusal;
	return done;
}

bool snapshot_restore(struct ops *ops, struct display *display, const char *snapshot,
		      uint64_t saved_on, struct refusal *refusal)
{
	struct json_walk walk = { snapshot, snapshot + strlen(snapshot) };
	struct refusal later;
	bool whole = true;

	if (!json_walk_enter(&walk, '['))
		return refuse(refusal, REFUSAL_BAD_REQUEST, "its entry is not a list");

	while (json_walk_next(&walk)) {
		json_t *request = json_walk_take(&walk);

		if (!restore_request(ops, display_get_name(display), request, saved_on,
				     whole ? refusal : &later))
			whole = false;
		json_decref(request);
	}

	display_resume_night(display, false);
	return whole;
}
