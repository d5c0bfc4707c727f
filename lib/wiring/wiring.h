/* Which bit of RAM lights which LED. Every way to describe a panel ends up as this table. */
#ifndef TM16_WIRING_H
#define TM16_WIRING_H

#include "chip/chip.h"
#include "util/settings.h"

#define TM16_CELLS_MAX 32
#define TM16_CELL_BITS 16
#define TM16_LEDS_MAX 64
#define TM16_COLON_LEDS_MAX 4
#define TM16_GLYPHS_MAX 128
#define TM16_GLYPH_WIDTH_MAX 8

/*
 * A cell is a digit, or a column of a matrix with bit 0 at the top. The last eight segments are
 * those of 14-segment digits, where G stands for G1 and G2 together.
 */
enum tm16_segment {
	TM16_SEG_A,
	TM16_SEG_B,
	TM16_SEG_C,
	TM16_SEG_D,
	TM16_SEG_E,
	TM16_SEG_F,
	TM16_SEG_G,
	TM16_SEG_DOT,
	TM16_SEG_G1, /* middle, left half */
	TM16_SEG_G2,
	TM16_SEG_H, /* upper left diagonal; the rest follow clockwise */
	TM16_SEG_J,
	TM16_SEG_K,
	TM16_SEG_L,
	TM16_SEG_M,
	TM16_SEG_N,
};

#define TM16_CELL_DOT ((uint32_t)BIT(TM16_SEG_DOT))
/* A colon follows this cell. Where the panel has none in that place, the dot stands in. */
#define TM16_CELL_COLON ((uint32_t)BIT(TM16_CELL_BITS))

enum tm16_kind {
	TM16_KIND_7_SEGMENT,
	TM16_KIND_14_SEGMENT,
	TM16_KIND_MATRIX,
};

/* As the config spells them; ends with NULL. */
extern const char *const tm16_kind_names[];

/* A bit of RAM, counted from 1 so that 0 can mean "not wired". */
typedef uint8_t tm16_ram_bit;

/* A character as a panel shows it: one digit's segments, or some columns of a matrix. */
struct tm16_glyph {
	uint32_t character;
	unsigned width;
	uint16_t cells[TM16_GLYPH_WIDTH_MAX];
};

struct tm16_wiring {
	enum tm16_kind kind;
	unsigned cell_count;
	unsigned rows; /* of a matrix */
	unsigned grids;
	bool is_upside_down;
	tm16_ram_bit cells[TM16_CELLS_MAX][TM16_CELL_BITS];

	tm16_ram_bit colon[TM16_COLON_LEDS_MAX];
	/* Digits to the left of the colon; 0 if there is no colon. */
	unsigned colon_after;

	struct {
		char name[TM16_NAME_SIZE];
		tm16_ram_bit bit;
	} leds[TM16_LEDS_MAX];
	unsigned led_count;

	/* The panel's own glyphs, which win over the font's. */
	struct tm16_glyph glyphs[TM16_GLYPHS_MAX];
	unsigned glyph_count;
};

/* Expands the settings into a zeroed table. */
void tm16_wiring_read(struct tm16_wiring *wiring, const struct tm16_chip *chip,
		      struct tm16_settings *settings);

/* Turns the table upside down. */
void tm16_wiring_rotate(struct tm16_wiring *wiring);

/* Sets the bits of `cell_count` cells in RAM. Returns the cell bits that have no LED. */
uint32_t tm16_wiring_draw(const struct tm16_wiring *wiring, const uint32_t *cells, uint8_t *ram);

/* Whether the cell at that position has an LED for each of these bits. */
bool tm16_wiring_can_show(const struct tm16_wiring *wiring, unsigned position, uint32_t cell);

/* The opposite of drawing: what a panel with this RAM looks like. */
void tm16_wiring_read_back(const struct tm16_wiring *wiring, const uint8_t *ram, uint32_t *cells);

/* The LED's index, or -1. */
int tm16_wiring_find_led(const struct tm16_wiring *wiring, const char *name);

static inline void tm16_ram_set(uint8_t *ram, tm16_ram_bit bit)
{
	if (bit)
		ram[(bit - 1) / 8] |= 1U << (bit - 1) % 8;
}

static inline bool tm16_ram_get(const uint8_t *ram, tm16_ram_bit bit)
{
	return bit && ram[(bit - 1) / 8] & 1U << (bit - 1) % 8;
}

#endif
