/* Expands the wiring settings, short-hands and full form alike, into the table. */
#include <string.h>

#include "util/parse.h"
#include "wiring/claims.h"

#define DEFAULT_DIGITS 4
#define DEFAULT_ROWS 8

/* The pins of a panel's digits, or of its segments, in order. A pin of 0 is not wired. */
struct axis {
	unsigned pins[TM16_CELLS_MAX];
	unsigned count;
	const char *key;
};

struct reader {
	struct tm16_wiring *wiring;
	struct tm16_settings *settings;
	struct tm16_claims claims;
	/* Segments in the order that lists give them. A digit's dot is last, and optional. */
	enum tm16_segment order[TM16_CELL_BITS];
	unsigned order_count, order_required;
	const struct tm16_setting *full_forms[TM16_CELLS_MAX];
	struct axis digits, segments;
	bool common_anode;
	struct tm16_position colon[TM16_COLON_LEDS_MAX];
};

static void read_kind(struct reader *reader)
{
	struct tm16_wiring *wiring = reader->wiring;
	unsigned kind = TM16_KIND_7_SEGMENT, count = 0;

	tm16_settings_get_choice(reader->settings, "kind", tm16_kind_names, &kind);
	wiring->kind = kind;
	wiring->rows = kind == TM16_KIND_MATRIX ? DEFAULT_ROWS : 0;
	if (tm16_settings_get_unsigned(reader->settings, "rows", 1, TM16_CELL_BITS,
				       &wiring->rows) &&
	    kind != TM16_KIND_MATRIX)
		tm16_settings_fail(reader->settings, "rows", "rows needs kind = matrix");

	for (unsigned bit = 0; bit < TM16_CELL_BITS; bit++) {
		if (kind == TM16_KIND_MATRIX	   ? bit < wiring->rows
		    : kind == TM16_KIND_14_SEGMENT ? bit != TM16_SEG_G && bit != TM16_SEG_DOT
						   : bit <= TM16_SEG_G)
			reader->order[count++] = bit;
	}

	reader->order_required = count;
	if (kind != TM16_KIND_MATRIX)
		reader->order[count++] = TM16_SEG_DOT;
	reader->order_count = count;
}

static void check_segment_count(struct reader *reader, const char *key, unsigned count)
{
	static const char *const orders[] = {
		"a b c d e f g, then the dot if there is one",
		"a b c d e f g1 g2 h j k l m n, then the dot if there is one",
		"the rows, from the top",
	};

	if (count < reader->order_required || count > reader->order_count)
		tm16_settings_fail(reader->settings, key, "%s lists %u pins, but takes %u: %s", key,
				   count, reader->order_required, orders[reader->wiring->kind]);
}

static bool read_axis(struct reader *reader, struct axis *axis, const char *key)
{
	const char *list = tm16_settings_get(reader->settings, key);
	char word[TM16_WORD_SIZE];
	uint64_t seen = 0;

	if (!list)
		return false;

	axis->key = key;
	while (tm16_next_word(&list, word, sizeof(word)) && !reader->settings->status) {
		unsigned pin = 0;

		if (axis->count == TM16_CELLS_MAX)
			tm16_settings_fail(reader->settings, key, "%s lists too many pins", key);
		else if (strcmp(word, "-") != 0 && !tm16_parse_unsigned(word, 1, 63, &pin))
			tm16_settings_fail(reader->settings, key,
					   "%s: \"%s\" must be a pin number from 1, or - for none",
					   key, word);
		else if (pin && seen & BIT(pin))
			tm16_settings_fail(reader->settings, key, "%s lists pin %u twice", key,
					   pin);
		else
			axis->pins[axis->count++] = pin;
		seen |= BIT(pin);
	}
	return true;
}

/* Pins count from 1. If the chip lacks some of SEG1 to SEG8, the SEG pins that it has move up. */
static void fill_axis(struct reader *reader, struct axis *axis, unsigned count, const char *key)
{
	bool is_segs = (axis == &reader->digits) == reader->common_anode;
	uint64_t segs = reader->claims.chip->segs;
	unsigned pin = 0;

	*axis = (struct axis){ .count = count, .key = key };
	for (unsigned i = 0; i < count; i++) {
		if (is_segs && (segs & 0xff) != 0xff && segs >> pin)
			pin += (unsigned)__builtin_ctzll(segs >> pin);
		axis->pins[i] = ++pin;
	}
}

/* Collects the digit.N settings. Returns the highest N, or 0 if there are none. */
static unsigned find_full_forms(struct reader *reader)
{
	const struct tm16_setting *item;
	unsigned digit, highest = 0;

	for (size_t i = 0; (item = tm16_settings_next(reader->settings, "digit.", &i));) {
		if (!tm16_parse_unsigned(item->key + strlen("digit."), 1, TM16_CELLS_MAX, &digit) ||
		    reader->full_forms[digit - 1]) {
			tm16_settings_fail(reader->settings, item->key,
					   "%s: give each of digit.1 to digit.%d at most once",
					   item->key, TM16_CELLS_MAX);
			continue;
		}
		reader->full_forms[digit - 1] = item;
		highest = (unsigned)max_u64(highest, digit);
	}
	return highest;
}

static void read_axes(struct reader *reader)
{
	static const char *const commons[] = { "cathode", "anode", NULL };
	struct tm16_settings *settings = reader->settings;
	bool ordered = read_axis(reader, &reader->digits, "digit_order");
	unsigned highest = find_full_forms(reader), common = 0;
	unsigned count = ordered ? reader->digits.count : highest ? highest : DEFAULT_DIGITS;

	tm16_settings_get_choice(settings, "common", commons, &common);
	reader->common_anode = common == 1;

	tm16_settings_get_unsigned(settings, "digits", 1, TM16_CELLS_MAX, &count);
	if (!ordered)
		fill_axis(reader, &reader->digits, count, "digits");
	else if (!count || reader->digits.count != count)
		tm16_settings_fail(
			settings, "digit_order",
			"digit_order lists %u pins, but takes one for each of the digits",
			reader->digits.count);
	if (highest > count)
		tm16_settings_fail(settings, reader->full_forms[highest - 1]->key,
				   "digit.%u is beyond the %u digits", highest, count);
	reader->wiring->cell_count = count;

	if (read_axis(reader, &reader->segments, "segment_order"))
		check_segment_count(reader, "segment_order", reader->segments.count);
	else
		fill_axis(reader, &reader->segments, reader->order_count, "kind");
}

/*
 * Without segment_order, a digit has a dot only if the chip has a pin for it and the colon does not
 * use that LED.
 */
static bool is_dot_available(const struct reader *reader, struct tm16_position position)
{
	tm16_ram_bit bit = tm16_claims_peek(&reader->claims, position);

	for (unsigned i = 0; i < TM16_COLON_LEDS_MAX; i++) {
		if (bit == tm16_claims_peek(&reader->claims, reader->colon[i]))
			return false;
	}
	return bit;
}

/* A dot on a pin that can also be a grid must wait until the number of grids is known. */
static bool may_take_dot(const struct reader *reader, struct tm16_position position, bool late)
{
	const struct tm16_chip *chip = reader->claims.chip;
	unsigned sum = chip->shared_pin_sum;
	bool shared = sum && position.seg + chip->grids >= sum && !reader->common_anode;

	return late == shared && is_dot_available(reader, position) &&
	       (!shared || position.seg + tm16_claims_get_grids(&reader->claims) < sum);
}

static void take_regular_digit(struct reader *reader, unsigned cell, bool late)
{
	const struct axis *digits = &reader->digits, *segments = &reader->segments;
	bool listed = strcmp(segments->key, "segment_order") == 0;

	for (unsigned i = 0; i < segments->count && digits->pins[cell]; i++) {
		struct tm16_position position = { digits->pins[cell], segments->pins[i],
						  digits->key, segments->key };

		if (reader->common_anode)
			position = (struct tm16_position){ segments->pins[i], digits->pins[cell],
							   segments->key, digits->key };
		if (!segments->pins[i] ||
		    (!listed && i >= reader->order_required ? !may_take_dot(reader, position, late)
							    : late))
			continue;

		reader->wiring->cells[cell][reader->order[i]] =
			tm16_claims_take(&reader->claims, position);
	}
}

/* Returns how many positions the list has, of which at most `max` are stored. */
static unsigned read_positions(struct reader *reader, const char *key, const char *list,
			       struct tm16_position *positions, unsigned max)
{
	char word[TM16_WORD_SIZE];
	unsigned count = 0;

	for (; tm16_next_word(&list, word, sizeof(word)); count++) {
		if (count < max)
			positions[count] = tm16_claims_parse(&reader->claims, key, word);
	}
	return count;
}

static void take_full_digit(struct reader *reader, unsigned cell)
{
	const struct tm16_setting *item = reader->full_forms[cell];
	struct tm16_position positions[TM16_CELL_BITS] = { 0 };
	unsigned count = read_positions(reader, item->key, item->value, positions, TM16_CELL_BITS);

	check_segment_count(reader, item->key, count);
	for (unsigned i = 0; i < reader->order_count; i++)
		reader->wiring->cells[cell][reader->order[i]] =
			tm16_claims_take(&reader->claims, positions[i]);
}

static void read_colon(struct reader *reader)
{
	struct tm16_settings *settings = reader->settings;
	struct tm16_wiring *wiring = reader->wiring;
	const char *list = tm16_settings_get(settings, "colon");
	unsigned after = wiring->cell_count / 2;

	if (tm16_settings_get_unsigned(settings, "colon_after", 1, wiring->cell_count - 1,
				       &after) &&
	    !list)
		tm16_settings_fail(settings, "colon_after", "colon_after needs colon");
	if (!list)
		return;

	unsigned count = read_positions(reader, "colon", list, reader->colon, TM16_COLON_LEDS_MAX);

	if (count < 1 || count > TM16_COLON_LEDS_MAX)
		tm16_settings_fail(settings, "colon", "colon takes one to four GRID:SEG");
	if (wiring->kind == TM16_KIND_MATRIX || !after)
		tm16_settings_fail(settings, "colon", "a colon needs digits on both sides");
	if (reader->colon[0].grid)
		wiring->colon_after = after;
}

static void take_led(struct reader *reader, const struct tm16_setting *item)
{
	struct tm16_wiring *wiring = reader->wiring;
	const char *name = item->key + strlen("led.");
	struct tm16_position position = tm16_claims_parse(&reader->claims, item->key, item->value);

	if (!tm16_name_is_valid(name))
		tm16_settings_fail(reader->settings, item->key,
				   "an LED's name must be " TM16_NAME_RULE);
	if (wiring->led_count == TM16_LEDS_MAX)
		tm16_settings_fail(reader->settings, item->key, "more than %d LEDs", TM16_LEDS_MAX);

	tm16_ram_bit bit = tm16_claims_take(&reader->claims, position);

	if (!bit)
		return;

	tm16_format(wiring->leds[wiring->led_count].name, TM16_NAME_SIZE, "%s", name);
	wiring->leds[wiring->led_count++].bit = bit;
}

static tm16_ram_bit take_colon(struct reader *reader, struct tm16_position position)
{
	tm16_ram_bit bit = tm16_claims_peek(&reader->claims, position);
	bool has_dots = reader->wiring->kind != TM16_KIND_MATRIX;

	for (unsigned cell = 0; bit && has_dots && cell < reader->wiring->cell_count; cell++) {
		if (bit == reader->wiring->cells[cell][TM16_SEG_DOT])
			tm16_settings_fail(reader->settings, "colon",
					   "colon: %u:%u is already used by the dot of digit %u; "
					   "leave that dot out of %s",
					   position.grid, position.seg, cell + 1,
					   reader->full_forms[cell] ? reader->full_forms[cell]->key
								    : "segment_order");
	}
	return tm16_claims_take(&reader->claims, position);
}

void tm16_wiring_read(struct tm16_wiring *wiring, const struct tm16_chip *chip,
		      struct tm16_settings *settings)
{
	static const char *const rotations[] = { "0", "180", NULL };
	struct reader reader = { wiring, settings, { chip, settings } };
	const struct tm16_setting *item;
	unsigned upside_down = 0;

	tm16_settings_get_unsigned(settings, "grids", tm16_chip_least_grids(chip), chip->grids,
				   &reader.claims.fixed_grids);
	tm16_settings_get_choice(settings, "rotate", rotations, &upside_down);
	read_kind(&reader);
	read_axes(&reader);
	read_colon(&reader);

	for (unsigned cell = 0; cell < wiring->cell_count && !settings->status; cell++) {
		if (!reader.full_forms[cell])
			take_regular_digit(&reader, cell, false);
	}
	for (unsigned cell = 0; cell < wiring->cell_count && !settings->status; cell++) {
		if (reader.full_forms[cell])
			take_full_digit(&reader, cell);
	}
	for (unsigned i = 0; i < TM16_COLON_LEDS_MAX; i++)
		wiring->colon[i] = take_colon(&reader, reader.colon[i]);
	for (size_t i = 0; (item = tm16_settings_next(settings, "led.", &i));)
		take_led(&reader, item);
	for (unsigned cell = 0; cell < wiring->cell_count && !settings->status; cell++) {
		if (!reader.full_forms[cell])
			take_regular_digit(&reader, cell, true);
	}

	wiring->grids = tm16_claims_get_grids(&reader.claims);
	if (upside_down && !settings->status)
		tm16_wiring_rotate(wiring);
}
