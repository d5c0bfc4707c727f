/* Glyphs for folded text. A character without one is blank. */
#ifndef TM16_FONT_H
#define TM16_FONT_H

#include "util.h"

#define TM16_FONT_HEIGHT 5
#define TM16_FONT_WIDTH_MAX 5

uint32_t tm16_font_7_segment(char character);
uint32_t tm16_font_14_segment(char character);

/* Writes the columns, with bit 0 at the top, and returns how many. */
unsigned tm16_font_matrix(char character, uint8_t columns[TM16_FONT_WIDTH_MAX]);

#endif
