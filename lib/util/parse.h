/* Values as people type them and as templates emit them, in any script. */
#ifndef TM16_PARSE_H
#define TM16_PARSE_H

#include "util/util.h"

#define TM16_NUMBER_SIZE 64

/*
 * Rewrites a decimal number from tm16_fold() in its plain form: "-1.234,5" becomes "-1234.5".
 * A single comma or dot is the decimal sign, so "1,234" becomes "1.234". Returns false if `text`
 * is not a number, such as "192.168.100.200".
 */
bool tm16_plain_number(const char *text, char plain[TM16_NUMBER_SIZE]);

/* Also takes an exponent, 0x and 0b, and space around. Never yields an infinity or a NaN. */
bool tm16_parse_number(const char *text, double *number);
bool tm16_parse_unsigned(const char *text, unsigned min, unsigned max, unsigned *number);

/* Two whole numbers with a separator between, such as "2:8". */
bool tm16_parse_pair(const char *text, char separator, unsigned *first, unsigned *second);

/* on, off, true, false, yes, no, 1 or 0, in any case. */
bool tm16_parse_bool(const char *text, bool *value);

#endif
