/* The ways to write a line: a name, an offset, or GPIOCHIP:OFFSET. */
#include <stdlib.h>
#include <string.h>

#include "lines/lines.h"

bool tm16_line_is_offset(const char *line)
{
	return line[0] && !line[strspn(line, TM16_DIGITS)];
}

struct tm16_place tm16_pin_get_place(const struct tm16_pin *pin)
{
	/* A label may have colons of its own. */
	const char *colon = strrchr(pin->line, ':');
	struct tm16_place place = { .line = pin->line };

	if (colon && colon != pin->line && tm16_line_is_offset(colon + 1)) {
		tm16_format(place.gpiochip, sizeof(place.gpiochip), "%.*s",
			    (int)(colon - pin->line), pin->line);
		place.line = colon + 1;
	} else {
		tm16_format(place.gpiochip, sizeof(place.gpiochip), "%s", pin->gpiochip);
	}
	return place;
}

/* /dev/gpiochip2, gpiochip2 and 2 are all the same. */
static const char *shorten(const char *gpiochip)
{
	static const char *const prefixes[] = { "/dev/gpiochip", "gpiochip" };

	for (size_t i = 0; i < ARRAY_SIZE(prefixes); i++) {
		size_t length = strlen(prefixes[i]);

		if (strncmp(gpiochip, prefixes[i], length) == 0)
			return gpiochip + length;
	}
	return gpiochip;
}

static bool is_same_line(const char *a, const char *b)
{
	if (tm16_line_is_offset(a) && tm16_line_is_offset(b))
		return strtoull(a, NULL, 10) == strtoull(b, NULL, 10);
	return a[0] && strcmp(a, b) == 0;
}

bool tm16_pin_equal(const struct tm16_pin *pin_a, const struct tm16_pin *pin_b)
{
	struct tm16_place a = tm16_pin_get_place(pin_a), b = tm16_pin_get_place(pin_b);

	return is_same_line(a.line, b.line) &&
	       (!a.gpiochip[0] || !b.gpiochip[0] ||
		strcmp(shorten(a.gpiochip), shorten(b.gpiochip)) == 0);
}
