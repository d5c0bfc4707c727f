/* The operations that change a display without drawing. */
#include "display/switches.h"
#include "ops/private.h"

static bool run_brightness(struct request *request)
{
	display_set_brightness(
		request->display,
		args_get_level(request->args, "brightness",
			       display_get_status(request->display)->order.frame.brightness,
			       TM16_BRIGHTNESS_MAX));
	return true;
}

static bool run_dim(struct request *request)
{
	unsigned level = display_get_status(request->display)->order.frame.brightness;
	unsigned step = (unsigned)min_u64(level, args_get_unsigned(request->args, "step", 1));

	display_set_brightness(request->display, level ? level - step : TM16_BRIGHTNESS_MAX);
	return true;
}

static bool run_power(struct request *request)
{
	struct display *display = request->display;

	display_set_power(display,
			  args_get_switch(request->args, "on",
					  display_get_status(display)->order.frame.on, true));
	return true;
}

/* One of the config's with a ttl would go anyway, and returns with its source's next value. */
static bool is_permanent(const struct screen *screen)
{
	return screen->rules.owner == OWNER_CONFIG && !screen->rules.ttl;
}

static bool run_remove(struct request *request)
{
	const char *name = args_get_text(request->args, "screen", "");
	const struct screen *screen = screens_find(display_get_screens(request->display), name);

	if (screen && is_permanent(screen))
		return refuse(&request->refusal, REFUSAL_UNSUPPORTED,
			      "screen %s belongs to the config: remove it there", name);

	display_remove(request->display, name);
	return true;
}

static bool run_clear(struct request *request)
{
	if (json_object_get(request->args, "screen"))
		return run_remove(request);

	display_clear(request->display);
	return true;
}

static bool run_next(struct request *request)
{
	display_skip(request->display);
	return true;
}

/* A key that dismisses alerts must not take the clock away when it is pressed once too often. */
static bool run_dismiss(struct request *request)
{
	const struct screen *shown = display_get_screens(request->display)->shown;

	if (shown && !is_permanent(shown) && (shown->rules.priority || shown->rules.ttl))
		display_remove(request->display, shown->name);
	return true;
}

static bool run_led(struct request *request)
{
	const struct tm16_wiring *wiring = &display_get_config(request->display)->panel.wiring;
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

	if (display_get_settings(request->display)->leds[index].follows_source)
		return refuse(&request->refusal, REFUSAL_UNSUPPORTED,
			      "LED %s follows a source in the config", name);

	bool was_on = display_get_settings(request->display)->leds[index].on;
	struct led led = { args_get_switch(request->args, "on", was_on, true) };

	if (led.on && args_get_bool(request->args, "blink", false))
		led.blink = args_get_duration(request->args, "blink_interval", DEFAULT_BLINK_NS);
	display_set_led(request->display, (unsigned)index, led);
	return true;
}

static bool refuse_key(struct request *request, const char *name)
{
	const struct tm16_keymap *keys = &display_get_config(request->display)->panel.keys;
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
	const struct display_config *config = display_get_config(request->display);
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

	if (display_press(request->display, (unsigned)key,
			  down ? &(bool){ json_is_true(down) } : NULL))
		return true;
	return refuse(&request->refusal, REFUSAL_BUSY, "%d key changes are waiting already",
		      SWITCH_CHANGES_MAX);
}

const struct handler control_handlers[] = {
	{ "brightness", run_brightness },
	{ "dim", run_dim },
	{ "led", run_led },
	{ "power", run_power },
	{ "clear", run_clear },
	{ "remove", run_remove },
	{ "next", run_next },
	{ "dismiss", run_dismiss },
	{ "press", run_press },
	{ 0 },
};
