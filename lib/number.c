/* Fits a number to a panel without ever showing a different one. */
#include <errno.h>
#include <float.h>
#include <math.h>
#include <string.h>

#include "font.h"
#include "text.h"

/* A double holds this many decimal digits exactly. */
#define SCALED_MAX 1e15

/* Halves round away from zero, also those that binary fractions leave a hair short. */
static double scale(double value, int decimals)
{
	return round(fabs(value) * pow(10, decimals) * (1 + 2 * DBL_EPSILON));
}

static int decimals_needed(double value)
{
	int decimals = TM16_DECIMALS_MAX;

	while (decimals &&
	       (scale(value, decimals) >= SCALED_MAX || fmod(scale(value, decimals), 10) == 0))
		decimals--;
	return decimals;
}

static void format_number(char *out, double value, int decimals, int zeros, const char *unit)
{
	double scaled = scale(value, decimals);
	char digits[TM16_NUMBER_TEXT_SIZE];

	tm16_format(digits, sizeof(digits), "%0*.0f", decimals + 1, scaled);

	int whole = (int)strlen(digits) - decimals;

	tm16_format(out, TM16_NUMBER_TEXT_SIZE, "%s%.*s%.*s%s%s%s",
		    value < 0 && scaled > 0 ? "-" : "", zeros, "00000000000000000000000000000000",
		    whole, digits, decimals ? "." : "", digits + whole, unit);
}

/* A decimal point without an LED would make another number, so that does not fit either. */
static bool fits(const char *utf8, bool has_point, const struct tm16_wiring *wiring)
{
	uint32_t cells[TM16_CELLS_MAX];
	uint8_t ram[TM16_RAM_MAX] = { 0 };
	struct tm16_text text;

	if (tm16_text_init(&text, utf8, wiring))
		return false;

	bool short_enough = text.length <= wiring->cell_count;

	tm16_text_window(&text, tm16_text_place(&text, wiring, TM16_ALIGN_RIGHT), cells,
			 wiring->cell_count);
	tm16_text_finish(&text);
	return short_enough && !(has_point && tm16_wiring_draw(wiring, cells, ram) & TM16_CELL_DOT);
}

/* Seven segments draw 30s as 305. */
static bool reads_as_digit(const char *unit, const struct tm16_wiring *wiring)
{
	for (const char *digit = "0123456789"; *digit && wiring->kind == TM16_KIND_7_SEGMENT;
	     digit++) {
		if (tm16_font_7_segment(*digit) == tm16_font_7_segment(unit[0]) &&
		    !(unit[0] & 0x80))
			return true;
	}
	return false;
}

int tm16_number_fit(char out[TM16_NUMBER_TEXT_SIZE], double value,
		    const struct tm16_number_format *format, const struct tm16_wiring *wiring)
{
	int decimals =
		format->decimals == TM16_DECIMALS_AUTO ? decimals_needed(value) : format->decimals;

	const char *name = format->unit ? format->unit : "";
	char unit[TM16_NUMBER_TEXT_SIZE];

	tm16_format(unit, sizeof(unit), "%s%s", reads_as_digit(name, wiring) ? " " : "", name);
	for (; decimals >= 0; decimals--) {
		if (!(scale(value, decimals) < SCALED_MAX))
			continue;

		for (int zeros = format->pad_with_zeros ? (int)wiring->cell_count - 1 : 0;
		     zeros >= 0; zeros--) {
			format_number(out, value, decimals, zeros, unit);
			if (fits(out, decimals > 0, wiring))
				return decimals;
		}
	}

	tm16_text_dashes(out, wiring);
	return -ERANGE;
}

void tm16_text_dashes(char out[TM16_NUMBER_TEXT_SIZE], const struct tm16_wiring *wiring)
{
	uint8_t columns[TM16_FONT_WIDTH_MAX];
	unsigned count = wiring->cell_count;

	if (wiring->kind == TM16_KIND_MATRIX)
		count = (unsigned)max_u64(1, (count + 1) / (tm16_font_matrix('-', columns) + 1));

	memset(out, '-', count);
	out[count] = '\0';
}
