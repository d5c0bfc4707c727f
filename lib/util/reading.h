/* A value as a sensor or a template prints it: "21.5", "+45.0°C", "45 %" or "unavailable". */
#ifndef TM16_READING_H
#define TM16_READING_H

#include <stdbool.h>

#define TM16_UNIT_CHARACTERS_MAX 8

struct tm16_reading {
	/* NAN where the sender says that it has no value. */
	double value;
	/* Empty if there is none. */
	char unit[4 * TM16_UNIT_CHARACTERS_MAX + 1];
};

/* False for any other text, such as "12:34" or "404 Not Found". The text must be UTF-8. */
bool tm16_parse_reading(struct tm16_reading *reading, const char *text);

#endif
