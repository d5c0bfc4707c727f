/* A display's state, as clients see it. */
#include "display/private.h"

/* What a panel with this RAM looks like. */
static void add_look(json_t *state, const struct tm16_wiring *wiring, const uint8_t *ram)
{
	uint32_t cells[TM16_CELLS_MAX];
	json_t *segments = json_array();

	tm16_wiring_read_back(wiring, ram, cells);
	for (unsigned i = 0; i < wiring->cell_count; i++)
		json_array_append_new(segments, json_integer(cells[i] & ~TM16_CELL_COLON));
	json_put(state, "segments", segments);

	if (wiring->colon_after)
		json_put(state, "colon",
			 json_boolean(cells[wiring->colon_after - 1] & TM16_CELL_COLON));
	if (!wiring->led_count)
		return;

	json_t *leds = json_object();

	for (unsigned i = 0; i < wiring->led_count; i++)
		json_put(leds, wiring->leds[i].name,
			 json_boolean(tm16_ram_get(ram, wiring->leds[i].bit)));
	json_put(state, "leds", leds);
}

/* A blinking LED counts as on all the time. */
static void add_blinking(json_t *state, const struct display *display)
{
	const struct tm16_wiring *wiring = &display->config->panel.wiring;
	json_t *blinking = NULL;

	for (unsigned i = 0; i < wiring->led_count; i++) {
		if (!display->settings.leds[i].blink)
			continue;
		if (!blinking)
			json_put(state, "blinking", blinking = json_array());

		json_array_append_new(blinking, json_string(wiring->leds[i].name));
		json_put(json_object_get(state, "leds"), wiring->leds[i].name, json_true());
	}
}

static json_t *describe_sim(const struct display *display)
{
	const struct tm16_panel *panel = &display->config->panel;
	const struct sim_view *view = &display->status.sim;
	json_t *sim = json_object();

	add_look(sim, &panel->wiring, view->driven);
	json_put(sim, "brightness", json_integer(view->brightness));
	json_put(sim, "on", json_boolean(view->on));
	json_put(sim, "ram", json_from_bytes(view->ram, tm16_chip_ram_size(panel->chip)));
	json_put(sim, "faults", json_integer(view->faults));
	if (view->last_fault)
		json_put(sim, "last_fault", json_string(view->last_fault));
	return sim;
}

static json_t *describe_screen(const struct screen *screen)
{
	const struct screen_rules *rules = &screen->rules;
	const struct content *content = screen->content;
	json_t *about = json_object();

	json_put(about, "name", json_string(screen->name));
	json_put(about, "op", json_string(content->kind->name));
	json_put(about, "priority", json_integer(rules->priority));
	json_put(about, "dwell", json_real(seconds_from_ns(rules->dwell)));
	if (content->text)
		json_put(about, "text", json_string(content->text));
	if (content->label)
		json_object_set(about, "label", json_object_get(content->args, "label"));
	if (rules->ttl)
		json_put(about, "ttl", json_real(seconds_from_ns(rules->ttl)));
	if (rules->stale_after)
		json_put(about, "stale", json_boolean(screen->stale));
	json_object_update(about, screen->about);
	return about;
}

/* Ages are cut to whole minutes, so that the state does not change with each second. */
static void add_ages(json_t *state, const struct screens *screens)
{
	json_t *ages = json_object(), *restored = NULL;
	struct moment now = moment_now();

	json_put(state, "ages", ages);
	for (size_t i = 0; i < screens->count; i++) {
		const struct screen *screen = screens->items[i];
		uint64_t age = screen->is_restored
				       ? now.wall - min_u64(now.wall, screen->changed_on)
				       : now.steady - screen->written_at;
		json_int_t minutes = (json_int_t)(age / NS_PER_S / 60);

		json_put(ages, screen->name, json_integer(minutes * 60));
		if (screen->is_restored && !restored)
			json_put(state, "restored", restored = json_array());
		if (screen->is_restored)
			json_array_append_new(restored, json_string(screen->name));
	}
}

/* Tells a sender at once what may keep an alert from being seen. */
static json_t *doubt_alert(const struct display *display, const struct screen *alert)
{
	const struct screen *shown = display->screens.shown;

	if (!screen_is_unseen_alert(alert))
		return NULL;
	if (shown->rules.priority > alert->rules.priority)
		return json_sprintf(
			"screen %s has a higher priority, so this alert may not be seen",
			shown->name);
	if (!display_is_visible(display))
		return json_sprintf("the display is %s, so this alert will not be seen",
				    display->settings.on ? "offline" : "off");
	return NULL;
}

static void add_warnings(json_t *state, const struct display *display, const struct screen *written)
{
	const struct screen *shown = display->screens.shown;
	json_t *warnings = json_array(), *doubt = written ? doubt_alert(display, written) : NULL;

	if (shown && !shown->stale)
		json_array_extend(warnings, shown->content->warnings);
	if (written && written != shown)
		json_array_extend(warnings, written->content->warnings);
	if (doubt)
		json_array_append_new(warnings, doubt);
	if (display->config->panel.keys.left_out)
		json_array_append_new(warnings, json_string("the display " TM16_KEYS_LEFT_OUT));
	if (json_array_size(warnings))
		json_object_set(state, "warnings", warnings);
	json_decref(warnings);
}

void display_add_state(const struct display *display, const struct screen *written, json_t *state)
{
	const struct tm16_panel *panel = &display->config->panel;
	const struct tm16_wiring *wiring = &panel->wiring;
	const struct screen *shown = display->screens.shown;
	json_t *screens = json_array();

	json_put(state, "name", json_string(display->config->name));
	json_put(state, "chip", json_string(panel->chip->name));
	json_put(state, "kind", json_string(tm16_kind_names[wiring->kind]));
	json_put(state, "digits", json_integer(wiring->cell_count));
	if (wiring->rows)
		json_put(state, "rows", json_integer(wiring->rows));
	if (wiring->colon_after)
		json_put(state, "colon_after", json_integer(wiring->colon_after));

	json_put(state, "text", json_string(display->status.picture.text));
	add_look(state, wiring, display->status.order.frame.ram);
	add_blinking(state, display);
	if (json_object_size(display->led_sources))
		json_put(state, "led_sources", json_copy(display->led_sources));
	if (json_object_size(display->passing_sources))
		json_put(state, "passing_sources", json_copy(display->passing_sources));
	json_put(state, "brightness", json_integer(display->status.order.frame.brightness));
	if (display->night.has_fallen)
		json_put(state, "day_brightness", json_integer(display->settings.brightness));
	json_put(state, "on", json_boolean(display->status.order.frame.on));
	json_put(state, "online", json_boolean(display->status.online));
	if (!display->status.online)
		json_put(state, "fault", json_string(display->status.fault));
	add_warnings(state, display, written);

	json_put(state, "screen", shown ? json_string(shown->name) : json_null());
	for (size_t i = 0; i < display->screens.count; i++)
		json_array_append_new(screens, describe_screen(display->screens.items[i]));
	json_put(state, "screens", screens);
	add_ages(state, &display->screens);
	if (panel->port.simulated)
		json_put(state, "sim", describe_sim(display));
}
