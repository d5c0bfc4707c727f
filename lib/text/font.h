/* Glyphs for folded text. A character without one is blank. */
#ifndef TM16_FONT_H
#define TM16_FONT_H

#include "util/fold.h"
#include "wiring/wiring.h"

#define TM16_FONT_HEIGHT 5

/* Folds text down to the characters that the panel has glyphs for. */
int tm16_font_fold(struct tm16_folded *folded, const char *utf8, const struct tm16_wiring *wiring);

/* Whether the panel has a glyph of its own for the character. */
bool tm16_font_is_own(const struct tm16_wiring *wiring, uint32_t character);

/* A small ASCII letter without a glyph of its own has the capital's. */
struct tm16_glyph tm16_font_get(const struct tm16_wiring *wiring, uint32_t character);

/* Whether a person would take it for a digit if it stood beside one, as S is taken for 5. */
bool tm16_font_looks_like_digit(const struct tm16_wiring *wiring, uint32_t character);

/* Whether these segments read as a digit, a minus or the underscore that stands for a mark. */
bool tm16_font_looks_numeric(uint32_t segments);

/* Reads the glyph.X settings into a wiring that has been read. */
void tm16_font_read_glyphs(struct tm16_wiring *wiring, struct tm16_settings *settings);

/* For the font's own files: the drawing of a character beyond ASCII, or NULL. */
const char *tm16_font_find_in_scripts(enum tm16_kind kind, uint32_t character);

/* The dark rows above a glyph of that height on a matrix. */
static inline unsigned tm16_font_get_margin(unsigned rows, unsigned height)
{
	return rows > height ? (rows - height) / 2 : 0;
}

#endif
