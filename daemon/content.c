#include <stdlib.h>
#include <string.h>

#include "content.h"
#include "ops.h"

struct content *content_new(const struct operation *operation, json_t *args,
			    const struct draft *draft)
{
	struct content *content = must(calloc(1, sizeof(*content)));

	content->operation = operation;
	content->args = json_incref(args);
	if (operation->make(content, draft))
		return content;

	content_free(content);
	return NULL;
}

void content_free(struct content *content)
{
	if (!content)
		return;

	json_decref(content->args);
	json_decref(content->warnings);
	tm16_text_finish(&content->strip);
	free(content->text);
	free(content);
}

void content_warn(struct content *content, const char *format, ...)
{
	char warning[256];
	va_list args;

	va_start(args, format);
	tm16_vformat(warning, sizeof(warning), format, args);
	va_end(args);

	if (!content->warnings)
		content->warnings = json_array();
	json_array_append_new(content->warnings, json_string(warning));
}

void content_warn_lost(struct content *content, uint32_t lost, const struct tm16_wiring *wiring)
{
	uint32_t marks = wiring->kind == TM16_KIND_MATRIX ? 0 : TM16_CELL_DOT | TM16_CELL_COLON;

	if (lost & marks & TM16_CELL_DOT)
		content_warn(content, "a dot cannot be shown: this display has none there");
	if (lost & marks & TM16_CELL_COLON)
		content_warn(content, "a colon cannot be shown: this display has none there");
	if (lost & ~marks)
		content_warn(content, "some segments cannot be shown: this display lacks them");
}

void content_draw_ram(const struct content *content, const struct view *view,
		      struct picture *picture)
{
	memcpy(picture->ram, content->ram, TM16_RAM_MAX);
	picture->grids = content->grids;
}

void content_set_cells(struct content *content, const uint32_t *cells,
		       const struct tm16_wiring *wiring)
{
	content->draw = content_draw_ram;
	content_warn_lost(content, tm16_wiring_draw(wiring, cells, content->ram), wiring);
}

void content_draw(const struct content *content, const struct view *view, struct picture *picture)
{
	*picture = (struct picture){
		.text = content && content->text ? content->text : "",
		.changes_at = NEVER,
	};
	if (content)
		content->draw(content, view, picture);
}

bool cells_from_text(uint32_t *cells, const char *utf8, enum tm16_align align,
		     const struct tm16_wiring *wiring)
{
	struct tm16_text text;

	if (tm16_text_init(&text, utf8, wiring))
		out_of_memory();

	bool fits = text.length <= wiring->cell_count;

	tm16_text_window(&text, tm16_text_place(&text, wiring, align), cells, wiring->cell_count);
	tm16_text_finish(&text);
	return fits;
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

void content_draw_dashes(const struct tm16_wiring *wiring, struct picture *picture)
{
	uint32_t cells[TM16_CELLS_MAX];

	content_draw(NULL, NULL, picture);
	tm16_text_dashes(picture->scratch, wiring);
	cells_from_text(cells, picture->scratch, TM16_ALIGN_CENTER, wiring);
	tm16_wiring_draw(wiring, cells, picture->ram);
	picture->text = picture->scratch;
}
