/*
 * The quick way, for a panel where each digit has one pin and each segment another.
 *
 * Round r lights the pins whose number has bit r set. So the rounds in which a digit or a segment
 * is seen spell its pin's number in binary.
 */
#include "identify/pins.h"

#define AGAIN "Let us look again. If your answers were right, type other: the wiring is irregular."

/* Tries both axes, until a round that lights only some digits shows which one they are on. */
static bool find_digit_pins(struct wizard *wizard, struct pins *digits)
{
	struct pattern all = pattern_of_everything(wizard, wizard->dialog.grids);
	unsigned int count = wizard->found.digit_count, mark = wizard->dialog.used;
	struct pins tried[] = { { AXIS_GRID, .count = count }, { AXIS_SEG, .count = count } };
	struct pins *known = NULL;
	unsigned int asked = 0;

	dialog_say(&wizard->dialog,
		   "\nCount the digits from the left, and ignore dots, colons and symbols.\n");
	for (unsigned int step = 0; 1U << step / 2 <= MAX_GRIDS; step++) {
		struct pins *pins = &tried[step % 2];
		struct pattern pattern = all;
		uint64_t seen;

		if ((known && known != pins) || !keep_round(&pattern, pins->axis, step / 2))
			continue;
		if (known && deduce_pins(known, step / 2, &all, 0))
			break;
		asked++;
		dialog_progress(&wizard->dialog, STEP_DIGITS, asked,
				asked + count_rounds(&all, pins->axis) - step / 2 - 1);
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

static bool ask_segments(struct wizard *wizard, const struct pattern *pattern, uint64_t *seen)
{
	const struct segment_names *names = segment_names(wizard->found.fourteen);

	dialog_say(&wizard->dialog, "\n%s", names->drawing);
	return ask_set(wizard, pattern,
		       "Which segments are lit? (such as acd; p for any dot; - for none)", names,
		       seen);
}

/* One wrong answer changes one bit of a pin's number, and so its parity. */
static bool check_parity(struct wizard *wizard, struct pattern pattern, const struct pins *segments,
			 unsigned int mark)
{
	const struct segment_names *names = segment_names(wizard->found.fourteen);
	uint64_t odd = 0, seen;

	for (unsigned int pin = 1; pin <= MAX_GRIDS; pin++)
		odd |= (uint64_t)__builtin_parity(pin) << pin;
	keep_pins(&pattern, segments->axis, odd);
	if (!ask_segments(wizard, &pattern, &seen))
		return false;
	for (unsigned int i = 0; i < names->dot; i++) {
		if ((seen >> i & 1) != (odd >> segments->numbers[i] & 1))
			dialog_rewind(&wizard->dialog, mark,
				      "Segment %s fits no pin of the chip. " AGAIN,
				      names->list[i].name);
	}
	return true;
}

static bool find_segment_pins(struct wizard *wizard, const struct pattern *all,
			      struct pins *segments)
{
	const struct segment_names *names = segment_names(wizard->found.fourteen);
	unsigned int mark = wizard->dialog.used;
	/* The test picture tells all segments apart only on four digits of seven. */
	bool check = wizard->found.fourteen || wizard->found.digit_count < 4;
	unsigned int rounds = count_rounds(all, segments->axis);
	uint64_t seen;

	dialog_say(&wizard->dialog,
		   "\nNow all digits should look alike, dots aside.\n"
		   "If they ever differ%s, type other.\n",
		   wizard->found.fourteen ? "" : ", or have diagonals");
	segments->count = names->dot + 1;
	for (unsigned int round = 0; round < rounds; round++) {
		struct pattern pattern = *all;

		if (!check && deduce_pins(segments, round, all, names->dot))
			break;
		if (!keep_round(&pattern, segments->axis, round))
			continue;
		dialog_progress(&wizard->dialog, STEP_SEGMENTS, round + 1, rounds + check);
		if (!ask_segments(wizard, &pattern, &seen))
			return false;
		note_round(segments, round, seen);
	}

	for (unsigned int i = 0; i < names->dot; i++) {
		const char *flaw = find_flaw(segments, i, *all);

		if (flaw)
			dialog_rewind(&wizard->dialog, mark, "Segment %s %s. " AGAIN,
				      names->list[i].name, flaw);
	}
	dialog_progress(&wizard->dialog, STEP_SEGMENTS, rounds + 1, rounds + 1);
	if (check && !check_parity(wizard, *all, segments, mark))
		return false;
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

	dialog_progress(&wizard->dialog, STEP_SEGMENTS, 0, 0);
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
