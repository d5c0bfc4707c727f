#include <string.h>
#include <strings.h>

#include "wiring/wiring.h"

#define HALVES_OF_G ((uint32_t)(BIT(TM16_SEG_G1) | BIT(TM16_SEG_G2)))

const char *const tm16_kind_names[] = { "7-segment", "14-segment", "matrix", NULL };

static const enum tm16_segment opposites[TM16_CELL_BITS] = {
	TM16_SEG_D, TM16_SEG_E,	  TM16_SEG_F,  TM16_SEG_A,  TM16_SEG_B, TM16_SEG_C,
	TM16_SEG_G, TM16_SEG_DOT, TM16_SEG_G2, TM16_SEG_G1, TM16_SEG_L, TM16_SEG_M,
	TM16_SEG_N, TM16_SEG_H,	  TM16_SEG_J,  TM16_SEG_K,
};

void tm16_wiring_rotate(struct tm16_wiring *wiring)
{
	tm16_ram_bit upright[TM16_CELLS_MAX][TM16_CELL_BITS];
	unsigned count = wiring->cell_count;

	wiring->is_upside_down = true;
	memcpy(upright, wiring->cells, sizeof(upright));
	for (unsigned cell = 0; cell < count; cell++) {
		unsigned from = count - 1 - cell;

		if (wiring->kind == TM16_KIND_MATRIX) {
			for (unsigned row = 0; row < wiring->rows; row++)
				wiring->cells[cell][row] = upright[from][wiring->rows - 1 - row];
			continue;
		}

		for (unsigned bit = 0; bit < TM16_CELL_BITS; bit++)
			wiring->cells[cell][bit] = upright[from][opposites[bit]];
		/*
		 * Upside down, a dot is at the top left of its digit. The one that follows this
		 * digit therefore belongs to the next.
		 */
		wiring->cells[cell][TM16_SEG_DOT] = from ? upright[from - 1][TM16_SEG_DOT] : 0;
	}

	if (wiring->colon_after)
		wiring->colon_after = count - wiring->colon_after;
}

/* Returns the bits that have no LED. */
static uint32_t draw_cell(const struct tm16_wiring *wiring, unsigned position, uint32_t cell,
			  uint8_t *ram)
{
	const tm16_ram_bit *leds = wiring->cells[position];
	bool colon = cell & TM16_CELL_COLON;
	uint32_t lost = 0;

	cell &= ~TM16_CELL_COLON;
	if (colon && position + 1 == wiring->colon_after) {
		for (unsigned led = 0; led < TM16_COLON_LEDS_MAX; led++)
			tm16_ram_set(ram, wiring->colon[led]);
	} else if (colon && leds[TM16_SEG_DOT]) {
		cell |= TM16_CELL_DOT;
	} else if (colon) {
		lost |= TM16_CELL_COLON;
	}

	if (wiring->kind == TM16_KIND_14_SEGMENT && cell & BIT(TM16_SEG_G))
		cell = (cell & ~BIT(TM16_SEG_G)) | HALVES_OF_G;

	for (; cell; cell &= cell - 1) {
		int bit = __builtin_ctz(cell);

		tm16_ram_set(ram, leds[bit]);
		if (!leds[bit])
			lost |= BIT(bit);
	}
	return lost;
}

uint32_t tm16_wiring_draw(const struct tm16_wiring *wiring, const uint32_t *cells, uint8_t *ram)
{
	uint32_t lost = 0;

	for (unsigned i = 0; i < wiring->cell_count; i++)
		lost |= draw_cell(wiring, i, cells[i], ram);
	return lost;
}

bool tm16_wiring_can_show(const struct tm16_wiring *wiring, unsigned position, uint32_t cell)
{
	uint8_t scratch[TM16_RAM_MAX] = { 0 };

	return !draw_cell(wiring, position, cell, scratch);
}

void tm16_wiring_read_back(const struct tm16_wiring *wiring, const uint8_t *ram, uint32_t *cells)
{
	for (unsigned i = 0; i < wiring->cell_count; i++) {
		uint32_t cell = 0;

		for (unsigned bit = 0; bit < TM16_CELL_BITS; bit++) {
			if (tm16_ram_get(ram, wiring->cells[i][bit]))
				cell |= BIT(bit);
		}
		if (wiring->kind == TM16_KIND_14_SEGMENT && (cell & HALVES_OF_G) == HALVES_OF_G)
			cell = (cell & ~HALVES_OF_G) | BIT(TM16_SEG_G);
		if (i + 1 == wiring->colon_after && tm16_ram_get(ram, wiring->colon[0]))
			cell |= TM16_CELL_COLON;
		cells[i] = cell;
	}
}

int tm16_wiring_find_led(const struct tm16_wiring *wiring, const char *name)
{
	for (unsigned i = 0; i < wiring->led_count; i++) {
		if (strcasecmp(wiring->leds[i].name, name) == 0)
			return (int)i;
	}
	return -1;
}
