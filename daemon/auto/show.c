#include <string.h>

#include "auto/extract.h"
#include "auto/show.h"
#include "util/times.h"

/* September 2001. As a duration it would be 31 years. */
#define LEAST_UNIX_TIME 1e9

static json_t *describe(const struct plan *plan, const char *value, const char *fault)
{
	return json_pack("{s:s*, s:s*, s:s*}", "source",
			 section_get(plan->named->section, "source"), "value",
			 value ? tm16_excerpt(value, strlen(value)).text : NULL, "fault", fault);
}

/* Takes the reference to `about`. With NULL, the LED is no longer the config's. */
static void set_led(struct ops *ops, const struct plan *plan, bool on, json_t *about)
{
	struct display *display = displays_find(ops->displays, plan->named->display->name);
	int index = display ? tm16_wiring_find_led(&display_get_config(display)->panel.wiring,
						   plan->named->name)
			    : -1;
	struct led led = { on, .follows_source = about };

	if (on && args_get_bool(plan->args, "blink", false))
		led.blink = args_get_duration(plan->args, "blink_interval", DEFAULT_BLINK_NS);
	if (display)
		display_set_led_about(display, plan->named->name, about);
	if (index >= 0)
		display_set_led(display, (unsigned)index, led);
	json_decref(about);
}

/* Takes the references to `args` and `about`. */
static bool draw(struct ops *ops, const struct plan *plan, const struct operation *operation,
		 json_t *args, json_t *about, struct refusal *refusal)
{
	struct request request = { ops, operation, args, .owner = OWNER_CONFIG, .about = about };

	json_put(about, "op", json_string(plan->operation->name));
	json_put(about, "configured", json_true());
	json_put(args, "screen", json_string(plan->named->name));
	/* A feed judges the age of its source's value, and what the config says has no age. */
	if (plan->source || !json_object_get(args, "stale"))
		json_put(args, "stale", json_integer(0));

	bool done = request_run_own(&request, plan->named->display->name);

	*refusal = request.refusal;
	json_decref(about);
	return done;
}

/* A countdown's source may give its end, or its length as from the time of that value. */
static bool add_value(json_t *args, const struct plan *plan, json_t *value, uint64_t since,
		      struct refusal *refusal)
{
	double seconds;

	if (!plan_is_countdown(plan))
		json_object_set(args, operation_get_main(plan->operation)->name, value);
	else if (!tm16_parse_any_duration(json_string_value(value), &seconds) ||
		 seconds >= LEAST_UNIX_TIME)
		json_object_set(args, "until", value);
	else if (since == NEVER && seconds > 0)
		return refuse(refusal, REFUSAL_BAD_ARGUMENT,
			      "a retained duration does not say when it began: publish the end as "
			      "a time, such as 2030-12-24T18:00+01:00");
	else
		json_put(args, "seconds",
			 json_real(fmax(0, seconds - seconds_from_ns(tm16_clock_now() - since))));
	return true;
}

bool show_value(struct ops *ops, const struct plan *plan, json_t *value, uint64_t since,
		uint64_t ttl, struct refusal *refusal)
{
	const char *text = json_string_value(value);
	struct tm16_reading reading;
	bool on;

	if (plan->named->kind == SECTION_LED) {
		if (!extract_switch(plan, text, &on, refusal))
			return false;
		set_led(ops, plan, on, describe(plan, text, NULL));
		return true;
	}

	if (text && operation_get_main(plan->operation)->type == ARG_READING &&
	    tm16_parse_reading(&reading, text) && isnan(reading.value))
		return refuse(refusal, REFUSAL_BAD_ARGUMENT, "it says that it has no value: \"%s\"",
			      text);

	json_t *args = json_deep_copy(plan->args);

	if (ttl)
		json_put(args, "ttl", json_real(seconds_from_ns(ttl)));
	if (value && !add_value(args, plan, value, since, refusal)) {
		json_decref(args);
		return false;
	}
	return draw(ops, plan, plan->operation, args, describe(plan, text, NULL), refusal);
}

static const struct screen *find_screen(struct ops *ops, const struct plan *plan)
{
	const struct display *display = displays_find(ops->displays, plan->named->display->name);
	const struct screen *screen =
		display ? screens_find(display_get_screens(display), plan->named->name) : NULL;

	return screen && screen->rules.owner == OWNER_CONFIG ? screen : NULL;
}

uint64_t show_get_time_left(struct ops *ops, const struct plan *plan)
{
	const struct screen *screen =
		plan_is_passing(plan) && !plan_is_alert(plan) ? find_screen(ops, plan) : NULL;
	uint64_t end = screen && screen->rules.ttl ? screen->written_at + screen->rules.ttl : 0;
	uint64_t now = tm16_clock_now();

	/* Less than this could be rounded to a ttl of 0, which is for ever. */
	return end > now + NS_PER_MS ? end - now : 0;
}

void show_fault(struct ops *ops, const struct plan *plan, const char *fault)
{
	static const char *const kept[] = { "priority", "dwell", "label" };
	struct refusal refusal;

	if (plan->named->kind == SECTION_LED) {
		set_led(ops, plan, false, describe(plan, NULL, fault));
		return;
	}

	uint64_t left = show_get_time_left(ops, plan);

	/* A fault does not bring a screen that comes and goes, nor make it stay longer. */
	if (plan_is_passing(plan) && !left)
		return;

	json_t *args = json_pack("{s:n}", "value");

	if (left)
		json_put(args, "ttl", json_real(seconds_from_ns(left)));
	for (size_t i = 0; i < ARRAY_SIZE(kept); i++) {
		if (json_object_get(plan->args, kept[i]))
			json_object_set(args, kept[i], json_object_get(plan->args, kept[i]));
	}
	draw(ops, plan, operation_by_name("number"), args, describe(plan, NULL, fault), &refusal);
}

static void set_passing(struct ops *ops, const struct plan *plan, json_t *about)
{
	struct display *display = displays_find(ops->displays, plan->named->display->name);

	if (display)
		display_set_passing_about(display, plan->named->name, about);
	json_decref(about);
}

void show_reading(struct ops *ops, const struct plan *plan, const char *value, const char *fault)
{
	if (plan_is_passing(plan))
		set_passing(ops, plan, describe(plan, value, fault));
}

void show_no_reading(struct ops *ops, const struct plan *plan)
{
	if (plan_is_passing(plan))
		set_passing(ops, plan, NULL);
}

void show_nothing(struct ops *ops, const struct plan *plan)
{
	if (plan->named->kind == SECTION_LED)
		set_led(ops, plan, false, NULL);
	else if (find_screen(ops, plan))
		display_remove(displays_find(ops->displays, plan->named->display->name),
			       plan->named->name);
}
