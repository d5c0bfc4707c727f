/* Sets of LEDs to light, and the test picture. */

#include "identify/private.h"
#include "terminal/face.h"

#define LINE_WIDTH 80
#define DOT_VALUE 0x80U

struct glyph {
	char character;
	unsigned int value;
};

void pattern_add(struct pattern *pattern, struct spot spot)
{
	if (spot.grid)
		pattern->segs[spot.grid - 1] |= 1U << (spot.seg - 1);
}

bool pattern_has(const struct pattern *pattern, struct spot spot)
{
	return pattern->segs[spot.grid - 1] >> (spot.seg - 1) & 1;
}

unsigned int pattern_count(const struct pattern *pattern)
{
	unsigned int count = 0;

	for (unsigned int i = 0; i < MAX_GRIDS; i++)
		count += (unsigned int)__builtin_popcount(pattern->segs[i]);
	return count;
}

void pattern_keep(struct pattern *pattern, const struct pattern *other)
{
	for (unsigned int i = 0; i < MAX_GRIDS; i++)
		pattern->segs[i] &= other->segs[i];
}

void pattern_remove(struct pattern *pattern, const struct pattern *other)
{
	for (unsigned int i = 0; i < MAX_GRIDS; i++)
		pattern->segs[i] &= ~other->segs[i];
}

void pattern_toggle(struct pattern *pattern, const struct pattern *other)
{
	for (unsigned int i = 0; i < MAX_GRIDS; i++)
		pattern->segs[i] ^= other->segs[i];
}

bool pattern_holds(const struct pattern *pattern, const struct pattern *part)
{
	struct pattern outside = *part;

	pattern_remove(&outside, pattern);
	return !pattern_count(&outside);
}

struct spot pattern_take_first(struct pattern *pattern)
{
	for (unsigned int i = 0; i < MAX_GRIDS; i++) {
		unsigned int segs = pattern->segs[i];

		if (segs) {
			pattern->segs[i] &= segs - 1;
			return (struct spot){ i + 1, (unsigned int)__builtin_ctz(segs) + 1 };
		}
	}
	return (struct spot){ 0 };
}

struct pattern pattern_of_everything(const struct wizard *wizard, unsigned int grids)
{
	unsigned int shared_pin_sum = number_field(wizard->chip, "shared_pin_sum");
	struct pattern pattern = { grids };
	const json_t *pin;
	size_t i;

	json_array_foreach (json_object_get(wizard->chip, "segs"), i, pin) {
		unsigned int seg = (unsigned int)json_integer_value(pin);

		/* This mode uses the pin as a grid. */
		if (shared_pin_sum && seg + grids >= shared_pin_sum)
			continue;
		for (unsigned int grid = 1; grid <= grids; grid++)
			pattern_add(&pattern, (struct spot){ grid, seg });
	}
	return pattern;
}

static struct pattern pattern_of_extras(const struct findings *found)
{
	struct pattern pattern = { 0 };

	for (unsigned int i = 0; i < found->colon_count; i++)
		pattern_add(&pattern, found->colon[i]);
	for (unsigned int i = 0; i < found->led_count; i++)
		pattern_add(&pattern, found->leds[i].spot);
	return pattern;
}

struct pattern pattern_of_findings(const struct wizard *wizard)
{
	struct pattern pattern = pattern_of_extras(&wizard->found);

	for (unsigned int digit = 0; digit < wizard->found.digit_count; digit++) {
		for (unsigned int i = 0; i < MAX_SEGMENTS; i++)
			pattern_add(&pattern, wizard->found.digits[digit][i]);
	}

	pattern.grids = number_field(wizard->chip, "min_grids");
	for (unsigned int grid = pattern.grids; grid <= MAX_GRIDS; grid++) {
		if (pattern.segs[grid - 1])
			pattern.grids = grid;
	}
	return pattern;
}

/* The first digit of an "18:88" panel has only these two segments. */
#define HALF_DIGIT 0x06

static bool is_half_digit(const struct findings *found, unsigned int digit)
{
	const struct segment_names *names = segment_names(false);
	unsigned int segments = 0;

	for (unsigned int i = 0; i < names->dot; i++)
		segments |= found->digits[digit][i].grid ? 1U << names->list[i].bit : 0;
	return segments == HALF_DIGIT;
}

/*
 * Four characters of either list use every segment between them. In "2347", no two segments are
 * lit in the same digits, so two that were mixed up show.
 */
static struct glyph test_glyph(const struct findings *found, unsigned int digit)
{
	static const struct glyph numerals[] = {
		{ '2', 0x5b }, { '3', 0x4f }, { '4', 0x66 }, { '7', 0x07 }, { '5', 0x6d },
		{ '6', 0x7d }, { '8', 0x7f }, { '9', 0x6f }, { '0', 0x3f }, { '1', 0x06 },
	};
	static const struct glyph letters[] = {
		{ 'N', 0x2436 },
		{ 'Z', 0x9009 },
		{ 'T', 0x4801 },
		{ '4', 0x0326 },
	};

	if (found->fourteen)
		return letters[digit % 4];
	if (is_half_digit(found, digit))
		return (struct glyph){ '1', HALF_DIGIT };
	/* A panel with fewer than four digits shows "245", which also uses every segment. */
	return numerals[found->digit_count < 4 ? 2 * digit : digit % 10];
}

struct pattern pattern_of_test_picture(const struct wizard *wizard)
{
	const struct findings *found = &wizard->found;
	const struct segment_names *names = segment_names(found->fourteen);
	struct pattern pattern = pattern_of_extras(found);

	pattern.grids = pattern_of_findings(wizard).grids;
	for (unsigned int digit = 0; digit < found->digit_count; digit++) {
		for (unsigned int i = 0; i <= names->dot; i++) {
			if ((test_glyph(found, digit).value | DOT_VALUE) >> names->list[i].bit & 1)
				pattern_add(&pattern, found->digits[digit][i]);
		}
	}
	return pattern;
}

static bool has_dot(const struct findings *found, unsigned int digit)
{
	return found->digits[digit][segment_names(found->fourteen)->dot].grid;
}

static void draw_row(const struct wizard *wizard, const struct tm16_face *face, int row)
{
	const struct findings *found = &wizard->found;

	for (unsigned int digit = 0; digit < found->digit_count; digit++) {
		unsigned int value =
			test_glyph(found, digit).value | (has_dot(found, digit) ? DOT_VALUE : 0);

		for (int column = 0; column < face->width; column++) {
			struct tm16_face_cell cell = tm16_face_cell(face, row, column, value);

			dialog_say(&wizard->dialog, "%s", cell.lit ? cell.shape : " ");
		}
	}
	dialog_say(&wizard->dialog, "\n");
}

bool confirm_test_picture(struct wizard *wizard)
{
	const struct findings *found = &wizard->found;
	const struct tm16_face *face =
		tm16_face_choose(found->fourteen, (int)found->digit_count, LINE_WIDTH);
	struct pattern picture = pattern_of_test_picture(wizard);
	char text[3 * MAX_DIGITS + 1] = "", *end = text, question[256];

	dialog_say(&wizard->dialog, "\n");
	for (int row = 0; row < face->height; row++)
		draw_row(wizard, face, row);

	for (unsigned int digit = 0; digit < found->digit_count; digit++) {
		*end++ = test_glyph(found, digit).character;
		if (has_dot(found, digit))
			*end++ = '.';
		if (digit + 1 == found->colon_after)
			*end++ = ':';
	}
	snprintf(question, sizeof(question), "Does the panel show \"%s\"%s? (y/n)", text,
		 found->led_count ? " and every light that you named" : "");
	return dialog_confirm(&wizard->dialog, &picture, question);
}
