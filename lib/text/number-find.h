/* The one place that decides where a number in a text starts and ends. */
#ifndef TM16_NUMBER_FIND_H
#define TM16_NUMBER_FIND_H

#include "util/util.h"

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

#endif
