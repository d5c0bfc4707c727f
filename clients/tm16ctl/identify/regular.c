/*
 * The quick way, for a panel where each digit has one pin and each segment another.
 *
 * Round r lights the pins whose number has bit r set. So the rounds in which a digit or a segment
 * is seen spell its pin's number in binary.
 */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "identify/private.h"

#define AGAIN "Let us look again. If your answers were right, type other: the wiring is irregular."

enum axis {
	AXIS_GRID,
	AXIS_SEG,
};

/* The numbers of the pins on one axis, for digits or for segments. */
struct pins {
	enum axis axis;
	unsigned int numbers[MAX_DIGITS];
	unsigned int count;
};

int parse_segment(const struct segment_names *names, const char **text)
{
	if (**text == '.') {
		++*text;
		return (int)names->dot;
	}
	for (unsigned int i = 0; i <= names->dot; i++) {
		size_t length = strlen(names->list[i].name);

		if (strncasecmp(*text, names->list[i].name, length) == 0) {
			*text += length;
			return (int)i;
		}
	}
	return -1;
}

/* Returns the digit's index, or -1. Below ten digits, "13" can only mean 1 and 3. */
static int parse_digit(unsigned int count, const char **text)
{
	unsigned int number = 0;

	while (isdigit((unsigned char)**text) && number <= count) {
		number = 10 * number + (unsigned int)(*(*text)++ - '0');
		if (count < 10)
			break;
	}
	return number <= count ? (int)number - 1 : -1;
}

static uint64_t set_of_all(unsigned int count)
{
	return count < 64 ? (UINT64_C(1) << count) - 1 : UINT64_MAX;
}

/* A list of segments if there are `names`, else of digits. "all" means the first `count`. */
static bool parse_set(const struct answer *answer, const struct segment_names *names,
		      unsigned int count, uint64_t *set)
{
	const char *text = answer->text;

	*set = answer_is(answer, "all") ? set_of_all(count) : 0;
	if (*set || answer_is(answer, "- 0 none nothing"))
		return true;

	while (*(text += strspn(text, " ,\t"))) {
		int index = names ? parse_segment(names, &text) : parse_digit(count, &text);

		if (index < 0)
			return false;
		*set |= UINT64_C(1) << index;
	}
	return *set;
}

/* Returns false for "other", and if the pass is abandoned. */
static bool ask_set(struct wizard *wizard, const struct pattern *pattern, const char *question,
		    const struct segment_names *names, uint64_t *set)
{
	unsigned int count = names ? names->dot : wizard->found.digit_count;
	const struct answer *answer;

	while ((answer = dialog_ask(&wizard->dialog, pattern, question))) {
		if (answer_is(answer, "o other"))
			break;
		if (parse_set(answer, names, count, set))
			return true;
		if (names)
			dialog_reject(&wizard->dialog,
				      "Type letters from the drawing, - for none, or other.");
		else
			dialog_reject(&wizard->dialog,
				      "Type numbers from 1 to %u, all, - for none, or other.",
				      count);
	}
	return false;
}

static unsigned int pin_on(enum axis axis, struct spot spot)
{
	return axis == AXIS_GRID ? spot.grid : spot.seg;
}

/* Keeps the LEDs whose pin on `axis` is one of `numbers`. Returns whether there are any. */
static bool keep_pins(struct pattern *pattern, enum axis axis, uint64_t numbers)
{
	struct pattern all = *pattern;
	bool any = false;

	*pattern = (struct pattern){ all.grids };
	for (unsigned int i = 0; i < all.grids * MAX_SEGS; i++) {
		struct spot spot = { i / MAX_SEGS + 1, i % MAX_SEGS + 1 };

		if (pattern_has(&all, spot) && numbers >> pin_on(axis, spot) & 1) {
			pattern_add(pattern, spot);
			any = true;
		}
	}
	return any;
}

static bool keep_round(struct pattern *pattern, enum axis axis, unsigned int round)
{
	uint64_t numbers = 0;

	for (unsigned int number = 1; number <= MAX_GRIDS; number++)
		numbers |= (uint64_t)(number >> round & 1) << number;
	return keep_pins(pattern, axis, numbers);
}

static void note_round(struct pins *pins, unsigned int round, uint64_t seen)
{
	for (unsigned int i = 0; i < pins->count; i++)
		pins->numbers[i] |= (unsigned int)(seen >> i & 1) << round;
}

/* Returns why entry `index` cannot be right, or NULL. */
static const char *find_flaw(const struct pins *pins, unsigned int index, struct pattern possible)
{
	unsigned int number = pins->numbers[index];

	if (!number)
		return "was never lit";
	if (!keep_pins(&possible, pins->axis, UINT64_C(1) << number))
		return "fits no pin of the chip";
	for (unsigned int i = 0; i < index; i++) {
		if (pins->numbers[i] == number)
			return "always lit together with another";
	}
	return NULL;
}

/* Tries both axes, until a round that lights only some digits shows which one they are on. */
static bool find_digit_pins(struct wizard *wizard, struct pins *digits)
{
	struct pattern all = pattern_of_everything(wizard, wizard->dialog.grids);
	unsigned int count = wizard->found.digit_count, mark = wizard->dialog.used;
	struct pins tried[] = { { AXIS_GRID, .count = count }, { AXIS_SEG, .count = count } };
	const struct pins *known = NULL;

	dialog_say(&wizard->dialog,
		   "\nCount the digits from the left, and ignore dots, colons and symbols.\n");
	for (unsigned int step = 0; 1U << step / 2 <= MAX_GRIDS; step++) {
		struct pins *pins = &tried[step % 2];
		struct pattern pattern = all;
		uint64_t seen;

		if ((known && known != pins) || !keep_round(&pattern, pins->axis, step / 2))
			continue;
		if (!ask_set(
			    wizard, &pattern,
			    "Which digits are lit, even in part? (such as 1 3, or all; - for none)",
			    NULL, &seen))
			return false;
		note_round(pins, step / 2, seen);
		if (seen && seen != set_of_all(count))
			known = pins;
	}

	*digits = known ? *known : tried[0];
	for (unsigned int i = 0; i < count; i++) {
		const char *flaw = find_flaw(digits, i, all);

		if (flaw)
			dialog_rewind(&wizard->dialog, mark, "Digit %u %s. " AGAIN, i + 1, flaw);
	}
	return dialog_goes_on(&wizard->dialog);
}

/* The least mode leaves the most SEG pins. Digits that are on SEG pins need all the grids. */
static struct pattern pattern_of_digits(const struct wizard *wizard, const struct pins *digits)
{
	unsigned int grids = digits->axis == AXIS_GRID ? number_field(wizard->chip, "min_grids")
						       : wizard->dialog.grids;
	uint64_t numbers = 0;

	for (unsigned int i = 0; i < digits->count; i++) {
		numbers |= UINT64_C(1) << digits->numbers[i];
		if (digits->axis == AXIS_GRID && digits->numbers[i] > grids)
			grids = digits->numbers[i];
	}

	struct pattern pattern = pattern_of_everything(wizard, grids);

	keep_pins(&pattern, digits->axis, numbers);
	return pattern;
}

static bool find_segment_pins(struct wizard *wizard, const struct pattern *all,
			      struct pins *segments)
{
	const struct segment_names *names = segment_names(wizard->found.fourteen);
	unsigned int mark = wizard->dialog.used;
	struct pattern pattern = *all;
	uint64_t seen;

	dialog_say(&wizard->dialog,
		   "\nNow all digits should look alike, dots aside.\n"
		   "If they ever differ%s, type other.\n",
		   wizard->found.fourteen ? "" : ", or have diagonals");
	segments->count = names->dot + 1;
	for (unsigned int round = 0; keep_round(&pattern, segments->axis, round); round++) {
		dialog_say(&wizard->dialog, "\n%s", names->drawing);
		if (!ask_set(wizard, &pattern,
			     "Which segments are lit? (such as acd; p for any dot; - for none)",
			     names, &seen))
			return false;
		note_round(segments, round, seen);
		pattern = *all;
	}

	for (unsigned int i = 0; i < names->dot; i++) {
		const char *flaw = find_flaw(segments, i, *all);

		if (flaw)
			dialog_rewind(&wizard->dialog, mark, "Segment %s %s. " AGAIN,
				      names->list[i].name, flaw);
	}
	/* Dots with no pin in common are left to the search for further LEDs. */
	if (find_flaw(segments, names->dot, *all))
		segments->count--;
	return dialog_goes_on(&wizard->dialog);
}

bool find_regular_digits(struct wizard *wizard)
{
	struct findings *found = &wizard->found;
	struct pins digits;
	uint64_t dots = 0;

	if (found->digit_count < 2 || !find_digit_pins(wizard, &digits))
		return false;

	struct pins segments = { digits.axis == AXIS_GRID ? AXIS_SEG : AXIS_GRID };
	struct pattern pattern = pattern_of_digits(wizard, &digits);
	unsigned int dot = segment_names(found->fourteen)->dot;

	if (!find_segment_pins(wizard, &pattern, &segments))
		return false;

	/* Where a digit lacks its dot, a colon or a symbol often has those pins. */
	if (segments.count > dot &&
	    keep_pins(&pattern, segments.axis, UINT64_C(1) << segments.numbers[dot]) &&
	    !ask_set(wizard, &pattern,
		     "Which digits have their dot lit? (such as 1 3, or all; - for none)", NULL,
		     &dots))
		return false;

	for (unsigned int digit = 0; digit < digits.count; digit++) {
		for (unsigned int i = 0; i < dot + (dots >> digit & 1); i++) {
			unsigned int common = digits.numbers[digit], own = segments.numbers[i];

			found->digits[digit][i] = digits.axis == AXIS_GRID
							  ? (struct spot){ common, own }
							  : (struct spot){ own, common };
		}
	}
	return true;
}
