#include <stdlib.h>
#include <string.h>

#include "screen/label.h"

#define ALONE_NS NS_PER_S
#define MATRIX_GAP 3

struct label *label_new(const char *text, const struct display_config *config)
{
	const struct tm16_wiring *wiring = &config->panel.wiring;
	struct tm16_window window;

	if (!text[strspn(text, " ")])
		return NULL;

	struct label *label = must(calloc(1, sizeof(*label)));
	struct scroll *scroll = &label->scroll;

	if (tm16_text_init(&scroll->strip, text, wiring))
		out_of_memory();
	scroll_set_pace(scroll, NULL, config);
	scroll_plan(scroll, wiring);
	tm16_text_window(&scroll->strip, wiring, 0, &window);

	label->stands = window.end == scroll->strip.length && window.is_honest;
	label->width = (unsigned)scroll->strip.length +
		       (wiring->kind == TM16_KIND_MATRIX ? MATRIX_GAP : 1);
	label->time = label->stands ? ALONE_NS : scroll_get_pass(scroll);
	/* A mark that takes a cell of its own would eat the gap. */
	if (!label->stands || window.spelled != scroll->strip.spelled)
		label->width = TM16_CELLS_MAX;
	return label;
}

void label_free(struct label *label)
{
	if (label)
		tm16_text_finish(&label->scroll.strip);
	free(label);
}

static void draw_still(const struct label *label, const struct tm16_wiring *wiring, uint8_t *ram)
{
	struct tm16_window window;

	tm16_text_window(&label->scroll.strip, wiring, 0, &window);
	tm16_wiring_draw(wiring, window.cells, ram);
}

bool label_draw_in_front(const struct label *label, const struct tm16_wiring *wiring, uint8_t *ram)
{
	uint32_t cells[TM16_CELLS_MAX];

	if (label->width >= wiring->cell_count)
		return false;

	tm16_wiring_read_back(wiring, ram, cells);
	for (unsigned i = 0; i < label->width; i++) {
		if (cells[i])
			return false;
	}
	draw_still(label, wiring, ram);
	return true;
}

uint64_t label_get_share(uint64_t stay)
{
	return stay - min_u64(stay / 2, ALONE_NS);
}

uint64_t label_get_haste(const struct label *label, uint64_t limit)
{
	return label && limit && limit < label->time ? (label->time + limit - 1) / limit : 1;
}

uint64_t label_draw_alone(const struct label *label, const struct tm16_wiring *wiring,
			  uint64_t elapsed, uint8_t *ram)
{
	uint64_t left = label->time - elapsed;

	memset(ram, 0, TM16_RAM_MAX);
	if (!label->stands)
		return min_u64(left, scroll_draw(&label->scroll, wiring, elapsed, ram));

	draw_still(label, wiring, ram);
	return left;
}
