/* Numbers as a person reads them: finding them in a text, and writing one for a panel. */
#ifndef TM16_NUMBER_H
#define TM16_NUMBER_H

#include "text.h"

/* Bytes of a text, from `start` up to but not including `end`. */
struct tm16_span {
	size_t start, end;
};

/*
 * Finds the first number at or after `from` in folded text. A number is all that changes its
 * meaning if a part is missing: "-1,234.5", ".5", "1 234", "12:34", "10.1.1.2" or "1e-3".
 * If there is none, the span is empty and at the end of the text.
 */
struct tm16_span tm16_number_find(const char *text, size_t from);

#define TM16_NUMBER_TEXT_SIZE 160
#define TM16_DECIMALS_AUTO (-1)
#define TM16_DECIMALS_MAX 9

struct tm16_number_format {
	int decimals;
	bool pad_with_zeros;
	const char *unit;
	enum tm16_align align;
	/* A point that has no LED may take a digit, instead of being rounded away. */
	bool spells_point;
};

/*
 * Writes a number so that it fits the panel, giving up decimals as needed. If the whole part and
 * the unit do not fit, writes dashes and fails with -ERANGE. Returns the decimals written.
 */
int tm16_number_fit(char out[TM16_NUMBER_TEXT_SIZE], double value,
		    const struct tm16_number_format *format, const struct tm16_wiring *wiring);

/*
 * Takes the unit out of the format if it would cost the value a decimal that was asked for, or its
 * second significant digit: on four digits 21.5 is "22°C", but 0.4 is not "0bar".
 */
void tm16_number_weigh_unit(double value, struct tm16_number_format *format,
			    const struct tm16_wiring *wiring);

/* Dashes across the panel: the text for "no value". */
void tm16_number_dashes(char out[TM16_NUMBER_TEXT_SIZE], const struct tm16_wiring *wiring);

#endif
