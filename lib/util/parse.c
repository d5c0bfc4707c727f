#include <locale.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "util/fold.h"
#include "util/parse.h"

/* Skips groups of digits, "1,234,567" or the Indian "12,34,567". Returns `text` if it has none. */
static const char *skip_groups(const char *text)
{
	size_t first = strspn(text, TM16_DIGITS), last = 0;
	const char *end = text + first;
	char mark = *end;
	unsigned groups = 0;

	if (first < 1 || first > 3 || text[0] == '0' || !mark || !strchr(",.' ", mark))
		return text;

	for (; *end == mark; end += 1 + last, groups++) {
		last = strspn(end + 1, TM16_DIGITS);
		if (last != 3 && (last != 2 || mark != ','))
			return text;
	}

	/*
	 * A single comma is a decimal sign, as in "1,234". Dots with no decimals after them may be
	 * an address or a version. Neither counts as grouping.
	 */
	bool decimals_follow = *end == '.' || *end == ',';
	bool certain =
		decimals_follow || mark == ' ' || mark == '\'' || (mark == ',' && groups > 1);

	return last == 3 && certain ? end : text;
}

bool tm16_plain_number(const char *text, char plain[TM16_NUMBER_SIZE])
{
	size_t length = 0;
	bool has_digit = false, has_point = false;

	if (strlen(text) >= TM16_NUMBER_SIZE)
		return false;
	if (*text == '-' || *text == '+')
		plain[length++] = *text++;

	for (const char *groups_end = skip_groups(text); *text; text++) {
		if (strchr(TM16_DIGITS, *text)) {
			plain[length++] = *text;
			has_digit = true;
		} else if (text >= groups_end) {
			if (has_point || (*text != '.' && *text != ','))
				return false;
			plain[length++] = '.';
			has_point = true;
		}
	}

	plain[length] = '\0';
	return has_digit;
}

/* Applies tm16_fold() and trims the result. Returns false if that fails or does not fit. */
static bool fold_value(const char *text, char value[TM16_NUMBER_SIZE])
{
	struct tm16_folded folded;

	if (tm16_fold(&folded, text))
		return false;

	const char *trimmed = tm16_trim(folded.text);
	bool fits = strlen(trimmed) < TM16_NUMBER_SIZE;

	if (fits)
		memcpy(value, trimmed, strlen(trimmed) + 1);
	free(folded.text);
	return fits;
}

static bool parse_in_base(const char *text, const char *digits, int base, double *number)
{
	if (!text[0] || text[strspn(text, digits)] || strlen(text) > 32)
		return false;

	*number = (double)strtoull(text, NULL, base);
	return true;
}

/* The program that we are part of may have chosen a locale with a decimal comma. */
static bool parse_plain(const char *text, double *number)
{
	locale_t c_locale = newlocale(LC_ALL_MASK, "C", (locale_t)0);
	char *end;

	if (!c_locale)
		return false;

	*number = strtod_l(text, &end, c_locale);
	freelocale(c_locale);
	return !*end && isfinite(*number);
}

bool tm16_parse_number(const char *text, double *number)
{
	char value[TM16_NUMBER_SIZE], plain[TM16_NUMBER_SIZE], whole[2 * TM16_NUMBER_SIZE];

	if (!fold_value(text, value))
		return false;
	if (strncasecmp(value, "0x", 2) == 0)
		return parse_in_base(value + 2, TM16_DIGITS "abcdefABCDEF", 16, number);
	if (strncasecmp(value, "0b", 2) == 0)
		return parse_in_base(value + 2, "01", 2, number);

	char *exponent = strpbrk(value, "eE");

	if (exponent)
		*exponent++ = '\0';
	if (!tm16_plain_number(value, plain))
		return false;

	tm16_format(whole, sizeof(whole), "%se%s", plain, exponent ? exponent : "0");
	return parse_plain(whole, number);
}

bool tm16_parse_unsigned(const char *text, unsigned min, unsigned max, unsigned *number)
{
	const char *mark = strpbrk(text, ".,");
	double value;

	/* "1,000" is 1 to some and 1000 to others. */
	if (mark && strspn(mark + 1, TM16_DIGITS) == 3)
		return false;
	if (!tm16_parse_number(text, &value) || value < min || value > max || value != floor(value))
		return false;

	*number = (unsigned)value;
	return true;
}

bool tm16_parse_pair(const char *text, char separator, unsigned *first, unsigned *second)
{
	char value[TM16_NUMBER_SIZE];
	char *middle = fold_value(text, value) ? strchr(value, separator) : NULL;

	if (!middle)
		return false;

	*middle = '\0';
	return tm16_parse_unsigned(value, 0, UINT16_MAX, first) &&
	       tm16_parse_unsigned(middle + 1, 0, UINT16_MAX, second);
}

bool tm16_parse_bool(const char *text, bool *value)
{
	static const char *const words[] = { "off", "on", "false", "true", "no", "yes" };
	char word[TM16_NUMBER_SIZE];
	unsigned number;

	if (!fold_value(text, word))
		return false;

	for (size_t i = 0; i < ARRAY_SIZE(words); i++) {
		if (strcasecmp(word, words[i]) == 0) {
			*value = i % 2;
			return true;
		}
	}

	if (!tm16_parse_unsigned(word, 0, 1, &number))
		return false;

	*value = number;
	return true;
}
