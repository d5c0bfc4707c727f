/* What is too large or too constant to go out with every state. */
#include "ops/private.h"

static json_t *describe_chip(const struct tm16_chip *chip)
{
	json_t *segs = json_array();

	for (unsigned seg = 1; seg <= TM16_CELL_BITS; seg++) {
		if (chip->segs & BIT(seg - 1))
			json_array_append_new(segs, json_integer(seg));
	}
	return json_pack("{s:i, s:i, s:i, s:o, s:i, s:i}", "grids", chip->grids, "min_grids",
			 tm16_chip_least_grids(chip), "bytes_per_grid", chip->bytes_per_grid,
			 "segs", segs, "shared_pin_sum", chip->shared_pin_sum, "keys",
			 chip->keypad ? tm16_keypad_count(chip->keypad) : 0);
}

/* For each digit or column, the bits of `segments` that have an LED. */
static json_t *describe_wired(const struct tm16_wiring *wiring)
{
	json_t *wired = json_array();

	for (unsigned cell = 0; cell < wiring->cell_count; cell++) {
		uint32_t bits = 0;

		for (unsigned bit = 0; bit < TM16_CELL_BITS; bit++) {
			if (tm16_wiring_can_show(wiring, cell, BIT(bit)))
				bits |= BIT(bit);
		}
		json_array_append_new(wired, json_integer(bits));
	}
	return wired;
}

static json_t *describe_request(const struct screen *screen)
{
	const struct screen_rules *rules = &screen->rules;
	json_t *args = json_copy(screen->content->args);

	json_put(args, "screen", json_string(screen->name));
	json_put(args, "priority", json_integer(rules->priority));
	json_put(args, "dwell", json_real(seconds_from_ns(rules->dwell)));
	json_put(args, "ttl", json_real(seconds_from_ns(rules->ttl)));
	if (!rules->has_default_stale)
		json_put(args, "stale", json_real(seconds_from_ns(rules->stale_after)));
	return json_pack("{s:s, s:o}", "op", screen->content->kind->name, "args", args);
}

bool run_describe(struct request *request)
{
	const struct display_config *config = display_get_config(request->display);
	const struct tm16_panel *panel = &config->panel;
	const char *name = args_get_text(request->args, "screen", NULL);
	const struct screen *screen =
		name ? screens_find(display_get_screens(request->display), name) : NULL;

	if (name && !screen)
		return refuse(&request->refusal, REFUSAL_NOT_FOUND, "display %s has no screen %s",
			      config->name, name);

	json_t *keys = json_array(), *key_pins = json_object();

	for (unsigned key = 0; key < TM16_KEYS_MAX; key++) {
		if (!(panel->keys.mask & BIT(key)))
			continue;

		json_array_append_new(keys, json_string(panel->keys.names[key]));
		json_put(key_pins, panel->keys.names[key],
			 json_sprintf("%u:%u", panel->keys.pins[key].ks, panel->keys.pins[key].k));
	}

	json_object_update_new(
		request->reply,
		json_pack("{s:s, s:s, s:s, s:i, s:i, s:o, s:o, s:o}", "name", config->name, "chip",
			  panel->chip->name, "backend", panel->port.simulated ? "sim" : "gpio",
			  "clock_khz", panel->port.clock_khz, "grids", panel->wiring.grids, "keys",
			  keys, "key_pins", key_pins, "chip_has", describe_chip(panel->chip)));
	json_put(request->reply, "wired", describe_wired(&panel->wiring));
	json_put(request->reply, "rotate", json_integer(panel->wiring.is_upside_down ? 180 : 0));
	if (screen)
		json_put(request->reply, "request", describe_request(screen));
	return true;
}
