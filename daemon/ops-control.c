/* The operations that change a display without drawing. */
#include "display.h"
#include "ops.h"

static const struct argument brightness_arguments[] = {
	{ "brightness", ARG_LEVEL, "0 is the dimmest, and still lit; \"+1\" and \"-1\" are steps",
	  0, TM16_BRIGHTNESS_MAX, .required = true },
	{ 0 },
};

static bool run_brightness(struct request *request)
{
	display_set_brightness(request->display,
			       args_get_level(request->args, "brightness",
					      request->display->order.frame.brightness,
					      TM16_BRIGHTNESS_MAX));
	return true;
}

static const struct argument dim_arguments[] = {
	{ "step", ARG_INTEGER, "Levels to go down by; by default 1", 1, TM16_BRIGHTNESS_MAX },
	{ 0 },
};

static bool run_dim(struct request *request)
{
	unsigned level = request->display->order.frame.brightness;
	unsigned step = (unsigned)min_u64(level, args_get_unsigned(request->args, "step", 1));

	display_set_brightness(request->display, level ? level - step : TM16_BRIGHTNESS_MAX);
	return true;
}

static const struct argument power_arguments[] = {
	{ "on", ARG_SWITCH, "Off keeps the screens and the brightness", .required = true },
	{ 0 },
};

static bool run_power(struct request *request)
{
	struct display *display = request->display;

	display_set_power(display,
			  args_get_switch(request->args, "on", display->order.frame.on, true));
	return true;
}

static const struct argument remove_arguments[] = {
	{ "screen", ARG_NAME, "The screen's name", .required = true },
	{ 0 },
};

/* A screen that is not there is no error: its ttl may just have run out. */
static bool run_remove(struct request *request)
{
	struct screens *screens = &request->display->screens;
	struct screen *screen = screens_find(screens, args_get_text(request->args, "screen", ""));

	if (screen)
		screens_remove(screens, screen, tm16_clock_now());
	return true;
}

static const struct argument clear_arguments[] = {
	{ "screen", ARG_NAME, "Removes only this one" },
	{ 0 },
};

static bool run_clear(struct request *request)
{
	if (json_object_get(request->args, "screen"))
		return run_remove(request);

	screens_clear(&request->display->screens);
	return true;
}

static bool run_next(struct request *request)
{
	screens_skip(&request->display->screens, tm16_clock_now());
	return true;
}

/* A key that dismisses alerts must not take the clock away when it is pressed once too often. */
static bool run_dismiss(struct request *request)
{
	struct screens *screens = &request->display->screens;

	if (screens->shown && (screens->shown->rules.priority || screens->shown->rules.ttl))
		screens_remove(screens, screens->shown, tm16_clock_now());
	return true;
}

static const struct argument led_arguments[] = {
	{ "name", ARG_NAME, "The LED's name", .required = true },
	{ "on", ARG_SWITCH, "By default true" },
	{ "blink", ARG_BOOL, "Blinks it while it is on" },
	{ "blink_interval", ARG_DURATION, "Seconds on, and then off; by default 0.5", INTERVAL_MIN,
	  INTERVAL_MAX },
	{ 0 },
};

static bool run_led(struct request *request)
{
	const struct tm16_wiring *wiring = &request->display->config->panel.wiring;
	const char *name = args_get_text(request->args, "name", "");
	int index = tm16_wiring_find_led(wiring, name);
	char known[256] = "";

	if (index < 0) {
		for (unsigned i = 0; i < wiring->led_count; i++)
			tm16_list_append(known, sizeof(known), wiring->leds[i].name);
		return refuse(&request->refusal, REFUSAL_BAD_ARGUMENT,
			      "name \"%s\" is no LED; the display has %s", name,
			      known[0] ? known : "none");
	}

	struct led *led = &request->display->leds[index];
	struct led old = *led;

	*led = (struct led){ args_get_switch(request->args, "on", led->on, true) };
	if (led->on && args_get_bool(request->args, "blink", false))
		led->blink = args_get_duration(request->args, "blink_interval", DEFAULT_BLINK_NS);
	request->display->must_announce |= led->on != old.on || led->blink != old.blink;
	return true;
}

static const struct argument press_arguments[] = {
	{ "key", ARG_NAME, "The key's name", .required = true },
	{ "down", ARG_BOOL, "Closes or opens the switch; without it, the key is tapped" },
	{ 0 },
};

static bool refuse_key(struct request *request, const char *name)
{
	const struct tm16_keymap *keys = &request->display->config->panel.keys;
	char known[256] = "";

	for (unsigned key = 0; key < TM16_KEYS_MAX; key++) {
		if (keys->mask & BIT(key))
			tm16_list_append(known, sizeof(known), keys->names[key]);
	}
	return refuse(&request->refusal, REFUSAL_BAD_ARGUMENT,
		      "unknown key \"%s\"; the keys are %s", name, known);
}

static bool run_press(struct request *request)
{
	const struct display_config *config = request->display->config;
	struct switches *switches = &request->display->switches;
	const char *name = args_get_text(request->args, "key", "");
	const json_t *down = json_object_get(request->args, "down");
	int key = tm16_keymap_find(&config->panel.keys, name);

	if (!config->panel.port.simulated)
		return refuse(&request->refusal, REFUSAL_UNSUPPORTED,
			      "press works only on a display with backend = sim, and %s is real",
			      config->name);
	if (!config->panel.keys.mask)
		return refuse(
			&request->refusal, REFUSAL_UNSUPPORTED,
			"display %s has no keys: that takes a chip with keys, and dout or dio",
			config->name);
	if (key < 0)
		return refuse_key(request, name);

	if (down ? switches_set(switches, BIT(key), json_is_true(down))
		 : switches_tap(switches, BIT(key)))
		return true;
	return refuse(&request->refusal, REFUSAL_BUSY, "%d key changes are waiting already",
		      SWITCH_CHANGES_MAX);
}

const struct operation control_operations[] = {
	{ "brightness", "Sets the brightness", OP_HAS_MAIN | OP_SETS, brightness_arguments,
	  run_brightness },
	{ "dim", "Dims a step, and after the dimmest goes to the brightest", OP_HAS_MAIN,
	  dim_arguments, run_dim },
	{ "led", "Switches a named LED", OP_HAS_MAIN | OP_SETS, led_arguments, run_led },
	{ "power", "Turns the display on or off", OP_HAS_MAIN | OP_SETS, power_arguments,
	  run_power },
	{ "clear", "Removes every screen", 0, clear_arguments, run_clear },
	{ "remove", "Removes one screen", OP_HAS_MAIN, remove_arguments, run_remove },
	{ "next", "Gives the turn to the next screen", 0, NULL, run_next },
	{ "dismiss", "Removes the screen in view, if it has a priority or a ttl", 0, NULL,
	  run_dismiss },
	{ "press", "Presses a key of a simulated display", OP_HAS_MAIN | OP_NOT_BINDABLE,
	  press_arguments, run_press },
	{ 0 },
};
