#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "text/font.h"
#include "text/number-find.h"
#include "text/number.h"
#include "util/fold.h"

/* A double holds this many decimal digits exactly. Any more would be binary noise. */
#define PRECISION 15

/* A value's size as digits / 10^decimals. Rounding in decimal leaves no stray digits. */
struct decimal {
	uint64_t digits;
	int decimals;
};

static struct decimal to_decimal(double value)
{
	struct decimal decimal = { 0 };
	char text[32];
	const char *at = text;

	(void)snprintf(text, sizeof(text), "%.*e", PRECISION - 1, fabs(value));
	for (; *at != 'e'; at++) {
		if (*at >= '0' && *at <= '9')
			decimal.digits = decimal.digits * 10 + (uint64_t)(*at - '0');
	}
	decimal.decimals = PRECISION - 1 - (int)strtol(at + 1, NULL, 10);
	return decimal;
}

/* The digits with so many decimals, which must be no more than it has. A half rounds up. */
static uint64_t round_to(struct decimal decimal, int decimals)
{
	if (decimal.decimals == decimals)
		return decimal.digits;

	while (--decimal.decimals > decimals && decimal.digits)
		decimal.digits /= 10;
	return (decimal.digits + 5) / 10;
}

static int choose_decimals(struct decimal decimal, int wanted)
{
	int decimals = wanted == TM16_DECIMALS_AUTO ? TM16_DECIMALS_MAX : wanted;

	if (decimals > decimal.decimals)
		decimals = decimal.decimals;
	while (wanted == TM16_DECIMALS_AUTO && decimals > 0 &&
	       round_to(decimal, decimals) % 10 == 0)
		decimals--;
	return decimals;
}

static void write_number(char *out, bool negative, struct decimal rounded, int zeros,
			 const char *unit)
{
	char digits[TM16_NUMBER_TEXT_SIZE];

	tm16_format(digits, sizeof(digits), "%0*" PRIu64, rounded.decimals + 1, rounded.digits);

	int whole = (int)strlen(digits) - rounded.decimals;

	tm16_format(out, TM16_NUMBER_TEXT_SIZE, "%s%.*s%.*s%s%s%s",
		    negative && rounded.digits ? "-" : "", zeros,
		    "00000000000000000000000000000000", whole, digits, rounded.decimals ? "." : "",
		    digits + whole, unit);
}

/* A number can be rounded, so it takes a real point or none. */
static bool fits(const char *utf8, bool has_point, const struct tm16_number_format *format,
		 const struct tm16_wiring *wiring)
{
	struct tm16_window window;
	struct tm16_text text;

	if (tm16_text_init(&text, utf8, wiring))
		return false;

	bool stands = !text.is_squeezed && text.length + format->reserved <= wiring->cell_count &&
		      tm16_text_place(&text, wiring, format->align, &window);

	tm16_text_finish(&text);
	return stands && (!has_point || !window.is_makeshift || format->spells_point);
}

/* Whether the unit would run into the number, as in "30s" on seven segments. */
static bool needs_space(const char *unit, const struct tm16_wiring *wiring)
{
	char sample[TM16_NUMBER_TEXT_SIZE];
	struct tm16_folded folded;

	tm16_format(sample, sizeof(sample), "1%s", unit);
	if (!unit[0] || tm16_font_fold(&folded, sample, wiring))
		return false;

	bool runs_in = tm16_number_find(folded.text, 0).end > 1 ||
		       (!(folded.text[1] & 0x80) &&
			tm16_font_looks_like_digit(wiring, (uint32_t)folded.text[1]));

	free(folded.text);
	return runs_in;
}

int tm16_number_fit(char out[TM16_NUMBER_TEXT_SIZE], double value,
		    const struct tm16_number_format *format, const struct tm16_wiring *wiring)
{
	struct decimal exact = isfinite(value) ? to_decimal(value) : (struct decimal){ 0, -1 };
	const char *name = format->unit ? format->unit : "";
	char unit[TM16_NUMBER_TEXT_SIZE];

	tm16_format(unit, sizeof(unit), "%s%s", needs_space(name, wiring) ? " " : "", name);
	for (int decimals = choose_decimals(exact, format->decimals); decimals >= 0; decimals--) {
		struct decimal rounded = { round_to(exact, decimals), decimals };

		for (int zeros = format->pad_with_zeros ? (int)wiring->cell_count - 1 : 0;
		     zeros >= 0; zeros--) {
			write_number(out, value < 0, rounded, zeros, unit);
			if (fits(out, decimals > 0, format, wiring))
				return decimals;
		}
	}

	tm16_number_dashes(out, wiring);
	return -ERANGE;
}

void tm16_number_weigh_unit(double value, struct tm16_number_format *format,
			    const struct tm16_wiring *wiring)
{
	struct tm16_number_format bare = *format;
	char text[TM16_NUMBER_TEXT_SIZE];
	int decimals = tm16_number_fit(text, value, format, wiring);

	if (decimals >= 0 && format->decimals == TM16_DECIMALS_AUTO &&
	    round_to(to_decimal(value), decimals) >= 10)
		return;

	/* Without dots, rounding would leave nothing of a value below 1. */
	bare.spells_point = fabs(value) < 1;
	bare.unit = NULL;
	if (decimals < 0 || tm16_number_fit(text, value, &bare, wiring) > decimals)
		*format = bare;
}

void tm16_number_make_room(double value, struct tm16_number_format *format, unsigned cells,
			   const struct tm16_wiring *wiring)
{
	struct tm16_number_format narrow = *format;
	char text[TM16_NUMBER_TEXT_SIZE];

	narrow.reserved = cells;

	int decimals = tm16_number_fit(text, value, &narrow, wiring);
	/* Beside a unit, two digits are what the value would get anyway on a small panel. */
	uint64_t least = format->unit && format->unit[0] ? 10 : 100;

	if (decimals >= 0 && (decimals == tm16_number_fit(text, value, format, wiring) ||
			      (format->decimals == TM16_DECIMALS_AUTO &&
			       round_to(to_decimal(value), decimals) >= least)))
		*format = narrow;
}

void tm16_number_dashes(char out[TM16_NUMBER_TEXT_SIZE], const struct tm16_wiring *wiring)
{
	unsigned count = wiring->cell_count;

	if (wiring->kind == TM16_KIND_MATRIX)
		count = (unsigned)max_u64(1, (count + 1) / (tm16_font_get(wiring, '-').width + 1));

	memset(out, '-', count);
	out[count] = '\0';
}
