/* Writes the findings as a board profile, with short-hands where they fit. */
#include "identify/private.h"

/* The values of digit_order and segment_order, read off the first digit and each segment a. */
struct short_hand {
	bool anode;
	unsigned int digit_pins[MAX_DIGITS], segment_pins[MAX_SEGMENTS];
	unsigned int segment_count;
};

static unsigned int digit_pin(const struct short_hand *form, struct spot spot)
{
	return form->anode ? spot.seg : spot.grid;
}

static unsigned int segment_pin(const struct short_hand *form, struct spot spot)
{
	return form->anode ? spot.grid : spot.seg;
}

static bool segment_fits(const struct short_hand *form, const struct findings *found,
			 unsigned int digit, unsigned int segment)
{
	struct spot spot = found->digits[digit][segment];

	if (segment >= form->segment_count)
		return !spot.grid;
	return spot.grid && digit_pin(form, spot) == form->digit_pins[digit] &&
	       segment_pin(form, spot) == form->segment_pins[segment];
}

/* Only the dots may be irregular. No LED was found twice, so the lists have no pin twice. */
static bool fit_short_hand(struct short_hand *form, const struct findings *found, bool anode)
{
	unsigned int dot = segment_names(found->fourteen)->dot;
	bool dots_fit = true;

	*form = (struct short_hand){ .anode = anode, .segment_count = dot + 1 };
	for (unsigned int i = 0; i <= dot; i++)
		form->segment_pins[i] = segment_pin(form, found->digits[0][i]);
	for (unsigned int digit = 0; digit < found->digit_count; digit++) {
		form->digit_pins[digit] = digit_pin(form, found->digits[digit][0]);
		for (unsigned int i = 0; i < dot; i++) {
			if (!segment_fits(form, found, digit, i))
				return false;
		}
		dots_fit = dots_fit && segment_fits(form, found, digit, dot);
	}
	form->segment_count = dot + dots_fit;
	return true;
}

static void write_pins(FILE *out, const char *key, const unsigned int *pins, unsigned int count)
{
	fprintf(out, "%s =", key);
	for (unsigned int i = 0; i < count; i++)
		fprintf(out, " %u", pins[i]);
	fputc('\n', out);
}

static void write_spots(FILE *out, const struct spot *spots, unsigned int count)
{
	for (unsigned int i = 0; i < count; i++) {
		if (spots[i].grid)
			fprintf(out, " %u:%u", spots[i].grid, spots[i].seg);
		else
			fputs(" -", out);
	}
	fputc('\n', out);
}

static void write_digits(FILE *out, const struct findings *found)
{
	unsigned int dot = segment_names(found->fourteen)->dot;
	struct short_hand form;
	bool regular = fit_short_hand(&form, found, false) || fit_short_hand(&form, found, true);

	if (regular) {
		fprintf(out, "common = %s\n", form.anode ? "anode" : "cathode");
		write_pins(out, "digit_order", form.digit_pins, found->digit_count);
		write_pins(out, "segment_order", form.segment_pins, form.segment_count);
	}
	for (unsigned int digit = 0; digit < found->digit_count; digit++) {
		const struct spot *spots = found->digits[digit];

		if (regular && segment_fits(&form, found, digit, dot))
			continue;
		fprintf(out, "digit.%u =", digit + 1);
		write_spots(out, spots, dot + (spots[dot].grid != 0));
	}
}

void write_profile(FILE *out, const struct wizard *wizard)
{
	const struct findings *found = &wizard->found;

	fputs("# Found with tm16ctl identify.\nchip = ", out);
	plain_print(out, field(wizard->description, "chip"));
	fprintf(out, "\n%sdigits = %u\n", found->fourteen ? "kind = 14-segment\n" : "",
		found->digit_count);
	write_digits(out, found);

	if (found->colon_count) {
		fputs("colon =", out);
		write_spots(out, found->colon, found->colon_count);
		fprintf(out, "colon_after = %u\n", found->colon_after);
	}
	for (unsigned int i = 0; i < found->led_count; i++) {
		fprintf(out, "led.%s =", found->leds[i].name);
		write_spots(out, &found->leds[i].spot, 1);
	}
	for (unsigned int i = 0; i < found->key_count; i++)
		fprintf(out, "key.%s = %s\n", found->keys[i].name, found->keys[i].pins);
}
