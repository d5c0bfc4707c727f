/* Text as a strip of cells, of which a panel shows a window. */
#ifndef TM16_TEXT_H
#define TM16_TEXT_H

#include "wiring.h"

enum tm16_align {
	TM16_ALIGN_LEFT,
	TM16_ALIGN_RIGHT,
	TM16_ALIGN_CENTER,
	/* A colon on the panel's colon, numbers and times right, the rest left. */
	TM16_ALIGN_AUTO,
};

struct tm16_text {
	uint32_t *cells;
	size_t length;
	bool is_number;
	bool is_time;
	/* The first code point without a glyph, or 0. Each takes one blank cell. */
	uint32_t unknown;
};

/* Fails with -EILSEQ or -ENOMEM, and then needs no finishing. */
int tm16_text_init(struct tm16_text *text, const char *utf8, const struct tm16_wiring *wiring);
void tm16_text_finish(struct tm16_text *text);

/* The index of the cell at the panel's left edge: negative where blanks come first. */
int tm16_text_place(const struct tm16_text *text, const struct tm16_wiring *wiring,
		    enum tm16_align align);
/* Whether an edge of the panel just before that cell would cut a number in two. */
bool tm16_text_splits_number(const struct tm16_text *text, int index);
void tm16_text_window(const struct tm16_text *text, int first, uint32_t *cells, unsigned count);

#define TM16_NUMBER_TEXT_SIZE 160
#define TM16_DECIMALS_AUTO (-1)
#define TM16_DECIMALS_MAX 9

struct tm16_number_format {
	int decimals;
	bool pad_with_zeros;
	const char *unit;
};

/*
 * Writes a number so that it fits the panel, giving up decimals as needed. If the whole part and
 * the unit do not fit, writes dashes and fails with -ERANGE. Returns the decimals written.
 */
int tm16_number_fit(char out[TM16_NUMBER_TEXT_SIZE], double value,
		    const struct tm16_number_format *format, const struct tm16_wiring *wiring);

/* Dashes across the panel: the text for "no value". */
void tm16_text_dashes(char out[TM16_NUMBER_TEXT_SIZE], const struct tm16_wiring *wiring);

#endif
