#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "driver/panel.h"
#include "text/font.h"
#include "text/text.h"

static const struct tm16_chip *read_chip(struct tm16_settings *settings)
{
	const char *name = tm16_settings_get(settings, "chip");
	const struct tm16_chip *chip = name ? tm16_chip_find(name) : NULL;
	char known[192] = "";

	if (chip)
		return chip;

	for (size_t i = 0; i < tm16_chip_count; i++)
		tm16_list_append(known, sizeof(known), tm16_chips[i].name);
	if (name)
		tm16_settings_fail(settings, "chip", "unknown chip \"%s\"; the chips are %s", name,
				   known);
	else
		tm16_settings_fail(settings, NULL, "chip is missing; the chips are %s", known);
	return NULL;
}

int tm16_panel_read(struct tm16_panel *panel, struct tm16_settings *settings)
{
	memset(panel, 0, sizeof(*panel));
	panel->chip = read_chip(settings);
	if (!panel->chip)
		return -EINVAL;

	tm16_port_read(&panel->port, panel->chip, settings);
	tm16_wiring_read(&panel->wiring, panel->chip, settings);
	tm16_font_read_glyphs(&panel->wiring, settings);
	tm16_keymap_read(&panel->keys, panel->chip, tm16_port_can_read(&panel->port), settings);
	tm16_settings_finish(settings);
	tm16_port_check(&panel->port, panel->chip, settings);
	return settings->status;
}

/* tm16_panel_read() zeroes the panel first, so padding and unused bytes compare equal too. */
bool tm16_panel_equal(const struct tm16_panel *a, const struct tm16_panel *b)
{
	return memcmp((const char *)a, (const char *)b, sizeof(*a)) == 0;
}

int tm16_panel_new(struct tm16_panel **out, const struct tm16_setting *items, size_t count,
		   struct tm16_error *error)
{
	struct tm16_panel *panel = malloc(sizeof(*panel));
	struct tm16_settings settings;

	if (!panel)
		return tm16_fail(error, ENOMEM, NULL, "out of memory");

	tm16_settings_init(&settings, items, count, error);

	int ret = tm16_panel_read(panel, &settings);

	if (ret)
		free(panel);
	else
		*out = panel;
	return ret;
}

void tm16_panel_free(struct tm16_panel *panel)
{
	free(panel);
}

unsigned tm16_panel_get_digits(const struct tm16_panel *panel)
{
	return panel->wiring.cell_count;
}

static void draw_cells(const struct tm16_panel *panel, const uint32_t *cells,
		       struct tm16_frame *frame)
{
	memset(frame->ram, 0, sizeof(frame->ram));
	tm16_wiring_draw(&panel->wiring, cells, frame->ram);
}

int tm16_panel_draw_text(const struct tm16_panel *panel, const char *utf8, struct tm16_frame *frame,
			 struct tm16_error *error)
{
	const struct tm16_wiring *wiring = &panel->wiring;
	struct tm16_window window;
	struct tm16_text text;
	int ret = tm16_text_init(&text, utf8, wiring);

	if (ret)
		return tm16_fail(error, -ret, NULL, "cannot read the text: %s", strerror(-ret));

	if (tm16_text_place(&text, wiring, TM16_ALIGN_AUTO, &window))
		draw_cells(panel, window.cells, frame);
	else if (text.length > wiring->cell_count)
		ret = tm16_fail(error, EMSGSIZE, NULL,
				"the text needs %zu digits, but there are %u", text.length,
				wiring->cell_count);
	else
		ret = tm16_fail(error, EMSGSIZE, NULL,
				"the panel lacks LEDs that a number in the text needs");
	tm16_text_finish(&text);
	return ret;
}

int tm16_panel_draw_segments(const struct tm16_panel *panel, const uint8_t *segments, size_t count,
			     struct tm16_frame *frame)
{
	uint32_t cells[TM16_CELLS_MAX] = { 0 };

	if (count > panel->wiring.cell_count)
		return -EMSGSIZE;

	for (size_t i = 0; i < count; i++)
		cells[i] = segments[i];
	draw_cells(panel, cells, frame);
	return 0;
}
