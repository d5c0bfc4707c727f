#include <string.h>
#include <unictype.h>
#include <unistr.h>

#include "screen/layout.h"

void content_warn_unknown(struct content *content, uint32_t code_point)
{
	uint8_t character[5] = { 0 };

	if (uc_is_graph(code_point) && u8_uctomb(character, code_point, sizeof(character)) > 0)
		content_warn(content, "no glyph for %s (U+%04X): it is left blank", character,
			     code_point);
	else if (code_point)
		content_warn(content, "no glyph for U+%04X: it is left blank", code_point);
}

void content_warn_spelled(struct content *content, uint32_t marks)
{
	if (marks & TM16_CELL_DOT)
		content_warn(content, "a dot is shown as _, since this display has none there");
	if (marks & TM16_CELL_COLON)
		content_warn(content, "a colon is shown as _, since this display has none there");
}

void content_warn_lost(struct content *content, uint32_t lost, const struct tm16_wiring *wiring)
{
	uint32_t marks = wiring->kind == TM16_KIND_MATRIX ? 0 : TM16_CELL_MARKS;

	if (lost & marks & TM16_CELL_DOT)
		content_warn(content, "a dot cannot be shown: this display has none there");
	if (lost & marks & TM16_CELL_COLON)
		content_warn(content, "a colon cannot be shown: this display has none there");
	if (lost & ~marks)
		content_warn(content, "some segments cannot be shown: this display lacks them");
}

void text_lay_out(struct tm16_text *text, const char *utf8, const struct tm16_wiring *wiring)
{
	if (tm16_text_init(text, utf8, wiring))
		out_of_memory();
}

enum fit window_from_text(struct tm16_window *window, const char *utf8, enum tm16_align align,
			  const struct tm16_wiring *wiring)
{
	struct tm16_text text;

	text_lay_out(&text, utf8, wiring);

	enum fit fit = text_place(&text, wiring, align, window);

	tm16_text_finish(&text);
	return fit;
}

enum fit text_place(const struct tm16_text *text, const struct tm16_wiring *wiring,
		    enum tm16_align align, struct tm16_window *window)
{
	if (tm16_text_place(text, wiring, align, window))
		return FIT_STANDS;

	/* A config or a saved state may be from when a letter beyond ASCII was one blank column. */
	if (text->length - text->added <= wiring->cell_count ||
	    (wiring->kind == TM16_KIND_MATRIX && !text->is_ascii))
		return FIT_NEARLY;
	return FIT_TOO_LONG;
}

bool cells_from_list(uint32_t *cells, const char *name, const json_t *list,
		     const struct draft *draft)
{
	const struct tm16_wiring *wiring = &draft->config->panel.wiring;
	unsigned bits = wiring->kind == TM16_KIND_MATRIX      ? wiring->rows
			: wiring->kind == TM16_KIND_7_SEGMENT ? 8
							      : TM16_CELL_BITS;
	const json_t *item;
	size_t i;

	if (json_array_size(list) > wiring->cell_count)
		return refuse(draft->refusal, REFUSAL_DOES_NOT_FIT,
			      "%s has %zu values, but the display has %u digits", name,
			      json_array_size(list), wiring->cell_count);

	json_array_foreach (list, i, item) {
		cells[i] = (uint32_t)json_integer_value(item);
		if (cells[i] >> bits)
			return refuse(draft->refusal, REFUSAL_BAD_ARGUMENT,
				      "%s must be from 0 to %u on this display, not %u", name,
				      (1U << bits) - 1, cells[i]);
	}
	return true;
}

bool content_set_dashes(struct content *content, uint8_t *ram, const struct tm16_wiring *wiring)
{
	struct picture dashes;

	picture_set_dashes(&dashes, wiring);
	memcpy(ram, dashes.ram, TM16_RAM_MAX);
	content->text = must(strdup(dashes.text));
	return true;
}

/* While text scrolls, something is lost only if no digit can show it. */
static uint32_t lost_everywhere(const struct tm16_text *strip, const struct tm16_wiring *wiring)
{
	uint32_t used = 0, lost = UINT32_MAX;

	for (size_t i = 0; i < strip->length; i++)
		used |= strip->cells[i] & TM16_CELL_LIGHTS;

	for (unsigned i = 0; i < wiring->cell_count; i++) {
		uint32_t cells[TM16_CELLS_MAX] = { 0 };
		uint8_t ram[TM16_RAM_MAX] = { 0 };

		cells[i] = used;
		lost &= tm16_wiring_draw(wiring, cells, ram);
	}
	return lost;
}

void content_plan_scroll(struct content *content, struct scroll *scroll,
			 const struct tm16_wiring *wiring)
{
	scroll_plan(scroll, wiring);
	content->pass = scroll_get_pass(scroll);
	content_warn_spelled(content, scroll->strip.spelled);
	content_warn_lost(content, lost_everywhere(&scroll->strip, wiring), wiring);
}
