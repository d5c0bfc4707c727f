#include <inttypes.h>
#include <string.h>

#include "sender.h"

#define RAM_BITS 128
#define DECIMALS_MAX 6

/* Deals out the bits of a TM1640 in a random order. */
static uint8_t wire(struct random_wiring *wiring, bool *taken, uint64_t *seed, bool exists)
{
	unsigned bit = pick(seed, RAM_BITS);

	if (!exists) {
		APPEND(wiring->settings, " -");
		return 0;
	}
	while (taken[bit])
		bit = (bit + 1) % RAM_BITS;
	taken[bit] = true;
	APPEND(wiring->settings, " %u:%u", bit / 8 + 1, bit % 8 + 1);
	return (uint8_t)(bit + 1);
}

/* Where a segment comes to be when the panel is upside down. */
static unsigned turn(enum face_kind kind, unsigned segment, unsigned count)
{
	static const unsigned opposites[] = { 3, 4, 5, 0, 1, 2, 7, 6, 11, 12, 13, 8, 9, 10 };

	if (kind == FACE_MATRIX)
		return count - 1 - segment;
	return kind == FACE_7 && segment == 6 ? segment : opposites[segment];
}

void make_wiring(struct random_wiring *wiring, uint64_t *seed)
{
	static const char *const kinds[] = { "7-segment", "14-segment", "matrix" };
	static const unsigned widths[] = { 2, 3, 4, 4, 4, 5, 6, 8 };
	enum face_kind kind = pick(seed, FACE_KINDS);
	bool is_matrix = kind == FACE_MATRIX, turned = !pick(seed, 3), taken[RAM_BITS] = { 0 };
	unsigned count = is_matrix ? 5 + pick(seed, 4) : kind == FACE_7 ? 7 : 14;
	unsigned cells = is_matrix ? 8 + pick(seed, RAM_BITS / count - 7) : PICK(seed, widths);
	/* No dots, some or all; and now and then a digit that lacks a segment. */
	unsigned dots = pick(seed, 3);
	unsigned missing = is_matrix ? RAM_BITS : pick(seed, 8 * cells * count);
	struct face *face = &wiring->face;

	*wiring = (struct random_wiring){ .face = { kind, cells } };
	APPEND(wiring->settings, "chip=tm1640|kind=%s|rotate=%d", kinds[kind], turned ? 180 : 0);
	if (is_matrix)
		APPEND(wiring->settings, "|rows=%u", count);

	for (unsigned cell = 0; cell < cells; cell++) {
		uint8_t *segments = face->segments[turned ? cells - 1 - cell : cell];

		APPEND(wiring->settings, "|digit.%u=", cell + 1);
		for (unsigned i = 0; i < count; i++)
			segments[turned ? turn(kind, i, count) : i] =
				wire(wiring, taken, seed, cell * count + i != missing);
		if (!is_matrix)
			face->dots[turned ? cells - 1 - cell : cell + 1] =
				wire(wiring, taken, seed, pick(seed, 2) < dots);
	}

	if (!is_matrix && pick(seed, 2)) {
		unsigned after = 1 + pick(seed, cells - 1);

		APPEND(wiring->settings, "|colon_after=%u|colon=", after);
		face->colons[turned ? cells - after : after] = wire(wiring, taken, seed, true);
	}
}

/* Gives all marks as points, and one digit before the first of them rather than more zeros. */
static void normalize(char out[READING_SIZE], const char *number)
{
	const char *digits = number + strspn(number, "+-");

	digits += strspn(digits, "0");
	tm16_format(out, READING_SIZE, " %s%s%s ", number[0] == '-' ? "-" : "",
		    strspn(digits, "123456789") ? "" : "0", digits);
	while ((out = strpbrk(out, ",:")))
		*out = '.';
}

void note_number(struct sent *sent, const char *number)
{
	char normal[READING_SIZE];

	normalize(normal, number);
	APPEND(sent->numbers, "%s", normal);
}

void note_word(struct sent *sent, const char *word)
{
	static const char letters[] = "OoDIliZzSs$GbBgq", digits[] = "0001112255566899";

	for (; *word; word++) {
		const char *letter = strchr(letters, *word);

		APPEND(sent->words, "%c", letter ? digits[letter - letters] : ' ');
	}
	APPEND(sent->words, " ");
}

/* The value is `digits` with its last `decimals` after the point. Halves go away from zero. */
static void note_roundings(struct sent *sent, bool negative, uint64_t digits, unsigned decimals)
{
	for (unsigned kept = 0; kept <= DECIMALS_MAX; kept++) {
		uint64_t value = digits, divisor = 1, one = 1;
		char number[PHRASE_SIZE] = "-";

		for (unsigned i = decimals; i < kept; i++)
			value *= 10;
		for (unsigned i = kept; i < decimals; i++)
			divisor *= 10;
		for (unsigned i = 0; i < kept; i++)
			one *= 10;
		value = (value + divisor / 2) / divisor;

		APPEND(number, "%" PRIu64, value / one);
		if (kept)
			APPEND(number, ".%0*" PRIu64, (int)kept, value % one);
		if (negative)
			note_number(sent, number);
		if (!negative || !value)
			note_number(sent, number + 1);
	}
}

static void add_word(struct phrase *phrase, struct sent *sent, const char *word)
{
	APPEND(phrase->text, "%s", word);
	note_word(sent, word);
}

void add_label(struct phrase *phrase, struct sent *sent, uint64_t *seed)
{
	static const char *const labels[] = { "CPU ", "OUT ", "t ",   "t",    "CO", "CO ",   "S",
					      "SOS ", "L",    "H",    "I",    "$",  "€",     "P=",
					      "Hi ",  "Oil ", "No. ", "IO: ", "Z",  "Level " };

	add_word(phrase, sent, PICK(seed, labels));
}

void add_unit(struct phrase *phrase, struct sent *sent, uint64_t *seed)
{
	static const char *const units[] = { "s", "l",	"°C", "°",  "%",  "V",	"W", "bar",
					     "g", "kg", "h",  "ms", "Hz", "dB", "B", "S",
					     "O", "I",	"lx", "A",  "€",  "$" };

	if (!pick(seed, 3))
		APPEND(phrase->text, " ");
	add_word(phrase, sent, PICK(seed, units));
}

void add_decimal(struct phrase *phrase, struct sent *sent, uint64_t *seed, bool may_round)
{
	static const char *const signs[] = { "", "", "", "-", "-", "+" };
	/* Nines carry when they are rounded, and equal digits hide a step of a scroll. */
	static const char *const alphabets[] = { "0123456789", "0123456789", "9995", "0045", "1" };
	static const unsigned lengths[] = { 1, 1, 2, 2, 3, 4, 5, 7 };
	const char *alphabet = PICK(seed, alphabets);
	unsigned whole = PICK(seed, lengths), decimals = pick(seed, 2) ? 1 + pick(seed, 4) : 0;
	char number[PHRASE_SIZE] = "";
	uint64_t digits = 0;

	APPEND(number, "%s", PICK(seed, signs));
	for (unsigned i = 0; i < whole + decimals; i++) {
		char digit = alphabet[pick(seed, (unsigned)strlen(alphabet))];

		if (i == whole)
			APPEND(number, "%c", pick(seed, 5) ? '.' : ',');
		APPEND(number, "%c", digit);
		digits = digits * 10 + (unsigned)(digit - '0');
	}

	APPEND(phrase->text, "%s", number);
	note_number(sent, number);
	if (may_round)
		note_roundings(sent, number[0] == '-', digits, decimals);
}

static void add_number(struct phrase *phrase, struct sent *sent, uint64_t *seed, bool may_round)
{
	unsigned a = 1 + pick(seed, 23), b = pick(seed, 60), c = pick(seed, 1000);
	char number[PHRASE_SIZE] = "";

	switch (pick(seed, 12)) {
	case 0:
		APPEND(number, "%u:%02u", a, b);
		break;
	case 1:
		APPEND(number, "%02u:%02u:%02u", a, b, c % 60);
		break;
	case 2:
		APPEND(number, "%u.%u.1.%u", a, b, c % 100);
		break;
	case 3:
		APPEND(phrase->text, "%u,%03u.%u", a, c, b % 10);
		APPEND(number, "%u%03u.%u", a, c, b % 10);
		note_number(sent, number);
		if (may_round)
			note_roundings(sent, false, (a * 1000 + c) * 10 + b % 10, 1);
		return;
	case 4:
		if (sent->spaced[0]) {
			add_decimal(phrase, sent, seed, may_round);
			return;
		}
		APPEND(sent->spaced, "%u %03u", a, c);
		APPEND(phrase->text, "%s", sent->spaced);
		APPEND(number, "%u%03u", a, c);
		note_number(sent, number);
		return;
	default:
		add_decimal(phrase, sent, seed, may_round);
		return;
	}
	APPEND(phrase->text, "%s", number);
	note_number(sent, number);
}

void add_text(struct phrase *phrase, struct sent *sent, uint64_t *seed, bool may_round)
{
	if (!pick(seed, 3))
		add_label(phrase, sent, seed);
	add_number(phrase, sent, seed, may_round);
	if (pick(seed, 2))
		add_unit(phrase, sent, seed);
	if (!pick(seed, 6)) {
		APPEND(phrase->text, " ");
		add_label(phrase, sent, seed);
		add_number(phrase, sent, seed, may_round);
	}
}

static bool is_sent_number(const struct sent *sent, const char *number)
{
	char normal[READING_SIZE];

	normalize(normal, number);
	return strstr(sent->numbers, normal);
}

bool was_sent(const struct sent *sent, const char *reading, unsigned *count)
{
	struct seen_number number;
	char joined[READING_SIZE];

	/* Its groups count as one number only if all of them are in view. */
	tm16_format(joined, sizeof(joined), "%s", reading);
	for (char *at = joined; sent->spaced[0] && (at = strstr(at, sent->spaced)); at++) {
		char *space = strchr(at, ' ');

		memmove(space, space + 1, strlen(space));
	}

	/* A matrix has a true comma, so "1,234.5" reads right there. */
	for (char *at = joined; (at = strchr(at, ',')); at++) {
		if (strspn(at + 1, "0123456789") == 3 && at[4] == '.')
			memmove(at, at + 1, strlen(at));
	}

	*count = 0;
	for (unsigned at = 0; reader_next_number(joined, &at, &number);) {
		if (!number.has_digit || strstr(sent->words, number.text))
			continue;
		if (!is_sent_number(sent, number.text))
			return false;
		++*count;
	}
	return true;
}
