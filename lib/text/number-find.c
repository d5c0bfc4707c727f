#include <string.h>
#include <unictype.h>
#include <unistr.h>

#include "text/number-find.h"

static bool is_one_of(char character, const char *set)
{
	return character && strchr(set, character);
}

/* Takes in a leading point, as in ".5" but not "No.5", and a sign, as in "-5", "-R$5" or "- 5". */
static const char *find_start(const char *earliest, const char *start)
{
	const uint8_t *limit = (const uint8_t *)earliest, *before;
	ucs4_t c;

	if (start > earliest && is_one_of(start[-1], ".,") &&
	    !(u8_prev(&c, (const uint8_t *)start - 1, limit) && uc_is_alpha(c)))
		start--;

	before = u8_prev(&c, (const uint8_t *)start, limit);
	if (before && uc_is_general_category(c, UC_CURRENCY_SYMBOL)) {
		do
			before = u8_prev(&c, before, limit);
		while (before && c >= 'A' && c <= 'Z');
	} else if (before == limit + 1 && c == ' ') {
		before = u8_prev(&c, before, limit);
	}
	return before && (c == '-' || c == '+') ? (const char *)before : start;
}

/* The length of what may join more digits to those that end here. */
static size_t measure_joint(const char *digits, const char *end)
{
	size_t marks = strspn(end, ".,:;");
	size_t first_group = strspn(digits, TM16_DIGITS);

	if (marks)
		return marks;
	if (is_one_of(end[0], "eE") && is_one_of(end[1], "+-"))
		return 2;
	if (*end != ' ')
		return is_one_of(*end, "-+/'^_*eEh");

	/* A space joins groups of thousands, and a whole number to its fraction. */
	size_t next_group = strspn(end + 1, TM16_DIGITS);

	return first_group <= 3 && digits + strspn(digits, TM16_DIGITS " ") > end &&
	       (next_group == 3 || (next_group == 1 && end[2] == '/'));
}

struct tm16_span tm16_number_find(const char *text, size_t from)
{
	const char *digits = text + from + strcspn(text + from, TM16_DIGITS);
	const char *start = *digits ? find_start(text + from, digits) : digits;
	const char *end = digits, *next = digits;

	while (is_one_of(*next, TM16_DIGITS)) {
		end = next + strspn(next, TM16_DIGITS);
		next = end + measure_joint(digits, end);
	}
	return (struct tm16_span){ (size_t)(start - text), (size_t)(end - text) };
}
