/*
 * Text as a strip of cells, of which a panel shows a window.
 *
 * One rule holds for all that is drawn from it: what stands still must not read as a number that
 * the text does not have. text.c notes on each cell what it means to a number, and window.c says
 * of each window whether it keeps the rule. A window that does not must move on, or not be shown.
 */
#ifndef TM16_TEXT_H
#define TM16_TEXT_H

#include "wiring/wiring.h"

enum tm16_align {
	TM16_ALIGN_LEFT,
	TM16_ALIGN_RIGHT,
	TM16_ALIGN_CENTER,
	/* A colon on the panel's colon, numbers and times right, the rest left. */
	TM16_ALIGN_AUTO,
};

/* The notes on a cell of a strip, above the bits that light something. */
enum tm16_cell_note {
	/* It is part of a number, so each of its segments matters. */
	TM16_NOTE_NUMBER = TM16_CELL_COLON << 1,
	/* An edge of the panel just before it would change how a number reads. */
	TM16_NOTE_JOINED = TM16_CELL_COLON << 2,
	/* Its dot or colon is part of a number, and must be seen. */
	TM16_NOTE_VITAL_MARK = TM16_CELL_COLON << 3,
	/* It is there only to carry its dot or colon. */
	TM16_NOTE_CARRIER = TM16_CELL_COLON << 4,
};

#define TM16_CELL_LIGHTS ((uint32_t)TM16_NOTE_NUMBER - 1)
#define TM16_CELL_MARKS (TM16_CELL_DOT | TM16_CELL_COLON)
/* What stands for a mark that has no LED. */
#define TM16_CELL_UNDERSCORE ((uint32_t)BIT(TM16_SEG_D))

struct tm16_text {
	uint32_t *cells;
	size_t length;
	/* How many of the cells are there only to keep a number readable. */
	size_t added;
	bool is_ascii;
	/* The marks that have a cell of their own, since the panel has no LED for them at all. */
	uint32_t spelled;
	/* The whole text is one number, or one time or date. */
	bool is_number, is_time;
	/* The spaces between a number's thousands had to go. */
	bool is_squeezed;
	/* The first code point without a glyph, or 0. Each takes one blank cell. */
	uint32_t unknown;
};

/* What a panel shows of a strip. */
struct tm16_window {
	uint32_t cells[TM16_CELLS_MAX];
	/* The first cell of the strip that lies past the right edge. */
	size_t end;
	/* No number in it lacks a digit, a mark or a segment, so it may stand still. */
	bool is_honest;
	/* The marks that have no LED in their place, and are shown as an underscore. */
	uint32_t spelled;
	/* A mark is not shown as itself, or the text is not where its alignment would put it. */
	bool is_makeshift;
};

/* Fails with -EILSEQ or -ENOMEM, and then needs no finishing. */
int tm16_text_init(struct tm16_text *text, const char *utf8, const struct tm16_wiring *wiring);
void tm16_text_finish(struct tm16_text *text);

/* Whether two texts differ in nothing but their numbers and spaces. */
bool tm16_text_has_same_words(const struct tm16_text *a, const struct tm16_text *b);

/* Finds a place where the whole text can stand still. False if there is none. */
bool tm16_text_place(const struct tm16_text *text, const struct tm16_wiring *wiring,
		     enum tm16_align align, struct tm16_window *window);

/* The window with the cell `first` at its left edge. Where that is negative, blanks come first. */
void tm16_text_window(const struct tm16_text *text, const struct tm16_wiring *wiring, int first,
		      struct tm16_window *window);

/* The `first` of the earliest window that shows the end of the text. */
int tm16_text_last_window(const struct tm16_text *text, const struct tm16_wiring *wiring);

#endif
