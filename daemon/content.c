#include <stdlib.h>
#include <string.h>
#include <unictype.h>
#include <unistr.h>

#include "content.h"
#include "ops.h"

/* One such write may be a correction. Two in a row are a stream, whatever they say. */
#define HASTY_NS (2 * NS_PER_S)

const struct argument blink_arguments[] = {
	{ "blink", ARG_BOOL, "Blinks the whole screen" },
	{ "blink_digits", ARG_INTEGERS, "Blinks these digits, counted from 1", 1, TM16_CELLS_MAX },
	{ "blink_interval", ARG_DURATION, "Seconds on, and then off; by default 0.5", INTERVAL_MIN,
	  INTERVAL_MAX },
	{ 0 },
};

static bool set_blinking(struct content *content, const struct draft *draft)
{
	const struct tm16_wiring *wiring = &draft->config->panel.wiring;
	const json_t *digits = json_object_get(content->args, "blink_digits"), *item;
	bool has_digits = json_array_size(digits);
	size_t i;

	json_array_foreach (digits, i, item) {
		unsigned digit = (unsigned)json_integer_value(item);

		if (digit > wiring->cell_count)
			return refuse(draft->refusal, REFUSAL_BAD_ARGUMENT,
				      "blink_digits must be from 1 to %u, not %u",
				      wiring->cell_count, digit);
		for (unsigned bit = 0; bit < TM16_CELL_BITS; bit++)
			tm16_ram_set(content->blink_ram, wiring->cells[digit - 1][bit]);
	}

	if (!has_digits)
		memset(content->blink_ram, 0xff, TM16_RAM_MAX);
	if (args_get_bool(content->args, "blink", has_digits))
		content->blink =
			args_get_duration(content->args, "blink_interval", DEFAULT_BLINK_NS);
	return true;
}

struct content *content_new(const struct operation *operation, json_t *args,
			    const struct draft *draft)
{
	struct content *content = must(calloc(1, sizeof(*content)));

	content->operation = operation;
	content->args = json_incref(args);
	if (set_blinking(content, draft) && operation->make(content, draft))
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
	tm16_text_finish(&content->scroll.strip);
	free(content->frames);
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

void content_draw_lit(const struct content *content, const struct view *view,
		      struct picture *picture)
{
	*picture = (struct picture){
		.text = content && content->text ? content->text : "",
		.changes_at = NEVER,
	};
	if (view->is_stale)
		content_draw_dashes(view->wiring, picture);
	else if (content)
		content->draw(content, view, picture);
}

void content_draw(const struct content *content, const struct view *view, struct picture *picture)
{
	uint64_t time = view->elapsed + view->head_start.blink;

	content_draw_lit(content, view, picture);
	if (!content || !content->blink || view->is_stale)
		return;

	for (size_t i = 0; i < TM16_RAM_MAX && time / content->blink % 2; i++)
		picture->ram[i] &= ~content->blink_ram[i];
	picture->changes_at = min_u64(picture->changes_at,
				      view->now.steady + content->blink - time % content->blink);
}

struct head_start content_take_over(struct content *content, const struct content *old,
				    const struct view *view)
{
	struct head_start head_start = { 0 };

	if (view->elapsed < HASTY_NS)
		head_start.hasty_writes = view->head_start.hasty_writes + 1;
	if (content->take_over && content->take_over == old->take_over)
		head_start.motion =
			content->take_over(content, old, view, head_start.hasty_writes > 1);
	if (content->blink && content->blink == old->blink)
		head_start.blink = (view->elapsed + view->head_start.blink) % (2 * content->blink);
	return head_start;
}

bool window_from_text(struct tm16_window *window, const char *utf8, enum tm16_align align,
		      const struct tm16_wiring *wiring)
{
	struct tm16_text text;

	if (tm16_text_init(&text, utf8, wiring))
		out_of_memory();

	bool stands = tm16_text_place(&text, wiring, align, window);

	tm16_text_finish(&text);
	return stands;
}

bool text_nearly_fits(const struct tm16_text *text, const struct tm16_wiring *wiring)
{
	/* A config or a saved state may be from when such a letter was one blank column. */
	return text->length - text->added <= wiring->cell_count ||
	       (wiring->kind == TM16_KIND_MATRIX && !text->is_ascii);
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
	struct tm16_window window;

	*picture = (struct picture){ .text = picture->scratch, .changes_at = NEVER };
	tm16_number_dashes(picture->scratch, wiring);
	window_from_text(&window, picture->scratch, TM16_ALIGN_CENTER, wiring);
	tm16_wiring_draw(wiring, window.cells, picture->ram);
}
