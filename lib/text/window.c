/* Puts a part of a strip on a panel, and judges whether it may stand still there. */
#include <limits.h>
#include <stdlib.h>

#include "text/font.h"
#include "text/text.h"

struct cursor {
	const struct tm16_wiring *wiring;
	struct tm16_window *window;
	/* The panel's colon may be lit for a dot that falls on it. */
	bool lends_colon;
	unsigned position, underscores;
};

static bool cuts_number(const struct tm16_text *text, size_t index)
{
	return index < text->length && text->cells[index] & TM16_NOTE_JOINED;
}

/* An H without its lower left segment is a 4. */
static bool turns_numeric(const struct tm16_wiring *wiring, unsigned position, uint32_t body)
{
	uint32_t shown = 0;

	for (unsigned bit = 0; bit < TM16_CELL_BITS; bit++) {
		if (tm16_wiring_can_show(wiring, position, body & BIT(bit)))
			shown |= body & BIT(bit);
	}
	return wiring->kind != TM16_KIND_MATRIX && tm16_font_looks_numeric(shown);
}

static void put(struct cursor *cursor, uint32_t cell)
{
	const struct tm16_wiring *wiring = cursor->wiring;
	uint32_t lights = cell & TM16_CELL_LIGHTS;
	uint32_t body = wiring->kind == TM16_KIND_MATRIX ? lights : lights & ~TM16_CELL_MARKS;

	if (cursor->position == wiring->cell_count)
		return;

	/* An 8 without its middle is a 0. */
	if (!tm16_wiring_can_show(wiring, cursor->position, body) &&
	    (cell & TM16_NOTE_NUMBER || turns_numeric(wiring, cursor->position, body)))
		cursor->window->is_honest = false;
	cursor->window->cells[cursor->position++] = lights;
}

/* Digits must not close up where the mark between them has no LED. */
static void put_with_mark(struct cursor *cursor, uint32_t cell)
{
	uint32_t mark = cell & TM16_CELL_MARKS;

	if (!(cell & TM16_NOTE_VITAL_MARK) ||
	    tm16_wiring_can_show(cursor->wiring, cursor->position, mark)) {
		put(cursor, cell);
		return;
	}

	cursor->window->is_makeshift = true;
	if (cursor->lends_colon && cursor->position + 1 == cursor->wiring->colon_after) {
		put(cursor, (cell & ~mark) | TM16_CELL_COLON);
		return;
	}

	if (!(cell & TM16_NOTE_CARRIER))
		put(cursor, cell & ~mark);
	put(cursor, TM16_CELL_UNDERSCORE | TM16_NOTE_NUMBER);
	cursor->window->spelled |= mark;
	cursor->underscores++;
}

static void fill_window(const struct tm16_text *text, int first, struct cursor *cursor)
{
	struct tm16_window *window = cursor->window;
	size_t index = first > 0 ? (size_t)first : 0;

	*window = (struct tm16_window){
		.is_honest = !cuts_number(text, index),
		.spelled = text->spelled,
		.is_makeshift = text->spelled,
	};
	cursor->position = first < 0 ? (unsigned)-first : 0;
	while (cursor->position < cursor->wiring->cell_count && index < text->length)
		put_with_mark(cursor, text->cells[index++]);

	window->end = index;
	window->is_honest = window->is_honest && !cuts_number(text, index);
}

void tm16_text_window(const struct tm16_text *text, const struct tm16_wiring *wiring, int first,
		      struct tm16_window *window)
{
	fill_window(text, first, &(struct cursor){ wiring, window });
}

int tm16_text_last_window(const struct tm16_text *text, const struct tm16_wiring *wiring)
{
	int first = (int)(text->length - min_u64(text->length, wiring->cell_count));
	struct tm16_window window;

	for (;; first++) {
		tm16_text_window(text, wiring, first, &window);
		if (window.end == text->length)
			return first;
	}
}

static bool is_whole(const struct tm16_text *text, const struct tm16_window *window)
{
	return window->end == text->length && window->is_honest;
}

static bool has_colon(const struct tm16_text *text)
{
	for (size_t i = 0; i < text->length; i++) {
		if (text->cells[i] & TM16_CELL_COLON)
			return true;
	}
	return false;
}

/* The blanks that put a colon of the text on the panel's colon, or -1. */
static int blanks_for_colon(const struct tm16_text *text, const struct tm16_wiring *wiring,
			    int spare)
{
	for (int blanks = 0; blanks <= spare && blanks < (int)wiring->colon_after; blanks++) {
		size_t cell = wiring->colon_after - 1 - (unsigned)blanks;

		if (cell < text->length && text->cells[cell] & TM16_CELL_COLON)
			return blanks;
	}
	return -1;
}

/* Tries each place. The fewest underscores win, and then the nearest to the alignment. */
static bool search_place(const struct tm16_text *text, const struct tm16_wiring *wiring,
			 enum tm16_align align, struct tm16_window *best)
{
	int least_cost = INT_MAX;

	for (int left = 0; left + text->length <= wiring->cell_count; left++) {
		struct tm16_window window;
		struct cursor cursor = { wiring, &window };

		fill_window(text, -left, &cursor);

		int right = (int)(wiring->cell_count - cursor.position);
		int distance = align == TM16_ALIGN_LEFT	   ? left
			       : align == TM16_ALIGN_RIGHT ? right
							   : abs(left - right);
		int cost = (int)cursor.underscores * TM16_CELLS_MAX + distance;

		if (is_whole(text, &window) && cost < least_cost) {
			least_cost = cost;
			*best = window;
			best->is_makeshift = true;
		}
	}
	return least_cost != INT_MAX;
}

bool tm16_text_place(const struct tm16_text *text, const struct tm16_wiring *wiring,
		     enum tm16_align align, struct tm16_window *window)
{
	int spare = (int)(wiring->cell_count - min_u64(text->length, wiring->cell_count));
	int blanks = align == TM16_ALIGN_AUTO ? blanks_for_colon(text, wiring, spare) : -1;
	struct cursor cursor = { wiring, window, .lends_colon = !has_colon(text) };

	if (align == TM16_ALIGN_AUTO)
		align = text->is_number || text->is_time ? TM16_ALIGN_RIGHT : TM16_ALIGN_LEFT;
	if (blanks < 0)
		blanks = align == TM16_ALIGN_LEFT    ? 0
			 : align == TM16_ALIGN_RIGHT ? spare
						     : spare / 2;

	fill_window(text, -blanks, &cursor);
	return (is_whole(text, window) && !cursor.underscores) ||
	       search_place(text, wiring, align, window);
}
