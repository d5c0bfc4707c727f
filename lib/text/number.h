/* Writes a value so that it fits a panel, without ever showing a different one. */
#ifndef TM16_NUMBER_H
#define TM16_NUMBER_H

#include "text/text.h"

#define TM16_NUMBER_TEXT_SIZE 160
#define TM16_DECIMALS_AUTO (-1)
#define TM16_DECIMALS_MAX 9

struct tm16_number_format {
	int decimals;
	bool pad_with_zeros;
	const char *unit;
	enum tm16_align align;
	/* A point that has no LED may take a digit or the colon, instead of being rounded away. */
	bool spells_point;
	/* Cells that it must leave free. */
	unsigned reserved;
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

/* Reserves cells, if that costs the value no more than decimals beyond the third digit. */
void tm16_number_make_room(double value, struct tm16_number_format *format, unsigned cells,
			   const struct tm16_wiring *wiring);

/* Dashes across the panel: the text for "no value". */
void tm16_number_dashes(char out[TM16_NUMBER_TEXT_SIZE], const struct tm16_wiring *wiring);

#endif
