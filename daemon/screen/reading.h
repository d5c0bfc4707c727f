/* A value as a sensor or a template prints it: "21.5", "+45.0°C", "45 %" or "unavailable". */
#ifndef READING_H
#define READING_H

#include "api/bounds.h"
#include "base/args.h"

struct reading {
	/* NAN where the sender says that it has no value. */
	double value;
	/* Empty if there is none. */
	char unit[4 * UNIT_CHARACTERS_MAX + 1];
};

/* False for any other text, such as "12:34" or "404 Not Found". The text must be UTF-8. */
bool reading_parse(struct reading *reading, const char *text);

/* The checked argument `value`. */
struct reading reading_get(const json_t *args);

#endif
