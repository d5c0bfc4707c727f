/* Text: aligned if it fits, and else scrolled, clipped or refused. */
#include <stdlib.h>
#include <string.h>

#include "content.h"
#include "parse.h"

enum overflow {
	OVERFLOW_SCROLL,
	OVERFLOW_CLIP,
	OVERFLOW_ERROR,
};

const char *const align_names[] = { "left", "right", "center", NULL };
const char *const overflow_names[] = { "scroll", "clip", "error", NULL };

static void draw_window(const struct content *content, const struct view *view, int first,
			uint64_t stays, struct picture *picture)
{
	uint32_t cells[TM16_CELLS_MAX];

	tm16_text_window(&content->strip, first, cells, view->wiring->cell_count);
	tm16_wiring_draw(view->wiring, cells, picture->ram);
	picture->changes_at = view->now.steady + stays;
}

/* Rests on the beginning, steps to the end, rests there, and starts again. */
static void draw_scrolling(const struct content *content, const struct view *view,
			   struct picture *picture)
{
	uint64_t last = content->strip.length - view->wiring->cell_count;
	uint64_t time = view->elapsed % content->pass;
	uint64_t first = min_u64(last, (time - min_u64(time, content->pause)) / content->step);
	uint64_t until =
		first == last ? content->pass : content->pause + (first + 1) * content->step;

	draw_window(content, view, (int)first, until - time, picture);
}

/* Part of a number at rest would read as another number, so this one never stops. */
static void draw_ticker(const struct content *content, const struct view *view,
			struct picture *picture)
{
	int length = (int)content->strip.length, round = length + (int)view->wiring->cell_count;
	int first = (int)(view->elapsed / content->step % (uint64_t)round);

	draw_window(content, view, first < length ? first : first - round,
		    content->step - view->elapsed % content->step, picture);
}

/* While text scrolls, a mark is lost only if no digit can show it. */
static uint32_t lost_everywhere(const struct tm16_text *strip, const struct tm16_wiring *wiring)
{
	uint32_t used = 0, lost = UINT32_MAX;

	for (int i = 0; (size_t)i < strip->length; i++) {
		uint32_t cell;

		tm16_text_window(strip, i, &cell, 1);
		used |= cell;
	}

	for (unsigned i = 0; i < wiring->cell_count; i++) {
		uint32_t cells[TM16_CELLS_MAX] = { 0 };
		uint8_t ram[TM16_RAM_MAX] = { 0 };

		cells[i] = used;
		lost &= tm16_wiring_draw(wiring, cells, ram);
	}
	return lost;
}

static void set_scrolling(struct content *content, const struct display_config *config)
{
	const struct tm16_wiring *wiring = &config->panel.wiring;
	double speed = args_get_number(content->args, "speed", config->scroll_speed);
	uint64_t windows = content->strip.length - wiring->cell_count + 1;
	bool rests_are_safe = !content->strip.is_number &&
			      !tm16_text_splits_number(&content->strip, (int)wiring->cell_count) &&
			      !tm16_text_splits_number(&content->strip, (int)windows - 1);

	content->step = ns_from_seconds(1 / speed);
	content->pause =
		args_get_duration(content->args, "pause", ns_from_seconds(config->scroll_pause));
	content->draw = rests_are_safe ? draw_scrolling : draw_ticker;
	content->pass = !rests_are_safe ? content->strip.length * content->step
					: windows * content->step + 2 * content->pause;
	content_warn_lost(content, lost_everywhere(&content->strip, wiring), wiring);
}

static void clip(struct content *content, const struct tm16_wiring *wiring, int first,
		 uint32_t *cells)
{
	const struct tm16_text *strip = &content->strip;
	struct tm16_number_format format = { .decimals = TM16_DECIMALS_AUTO };
	char fitted[TM16_NUMBER_TEXT_SIZE];
	double value = INFINITY;

	if (!strip->is_number && !tm16_text_splits_number(strip, first) &&
	    !tm16_text_splits_number(strip, first + (int)wiring->cell_count)) {
		content_warn(content, "the text is clipped: it needs %zu digits, and there are %u",
			     strip->length, wiring->cell_count);
		return;
	}

	/* A number alone can give up decimals. Any other that would be cut becomes dashes. */
	if (strip->is_number)
		tm16_parse_number(content->text, &value);
	tm16_number_fit(fitted, value, &format, wiring);
	cells_from_text(cells, fitted, TM16_ALIGN_RIGHT, wiring);
	content_warn(content, "a number does not fit, and is shown as %s", fitted);
}

bool content_set_text(struct content *content, const char *text, const struct draft *draft)
{
	const struct tm16_wiring *wiring = &draft->config->panel.wiring;
	enum overflow overflow =
		args_get_choice(content->args, "overflow", overflow_names, OVERFLOW_SCROLL);
	enum tm16_align align =
		args_get_choice(content->args, "align", align_names, TM16_ALIGN_AUTO);
	struct tm16_text *strip = &content->strip;
	uint32_t cells[TM16_CELLS_MAX];

	content->text = must(strdup(text));
	if (tm16_text_init(strip, text, wiring))
		out_of_memory();
	content_warn_unknown(content, strip->unknown);
	if (strncmp(text, "{\"", 2) == 0)
		content_warn(
			content,
			"this is shown as text; if it was meant as arguments, its JSON is broken");

	bool fits = strip->length <= wiring->cell_count;

	if (!fits && overflow == OVERFLOW_ERROR)
		return refuse(
			draft->refusal, REFUSAL_DOES_NOT_FIT,
			"text needs %zu digits, but the display has %u, and overflow is error",
			strip->length, wiring->cell_count);
	if (!fits && overflow == OVERFLOW_SCROLL) {
		set_scrolling(content, draft->config);
		return true;
	}

	int first = tm16_text_place(strip, wiring, align);

	tm16_text_window(strip, first, cells, wiring->cell_count);
	if (!fits)
		clip(content, wiring, first, cells);
	content_set_cells(content, cells, wiring);
	return true;
}
