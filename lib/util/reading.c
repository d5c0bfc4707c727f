#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unictype.h>
#include <unistr.h>

#include "util/fold.h"
#include "util/parse.h"
#include "util/reading.h"

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define READING_BYTES_MAX 256

/* Asks a question of the text, folded and trimmed. */
static bool ask_folded(bool (*question)(const char *text), const char *text)
{
	struct tm16_folded folded;
	bool answer = !tm16_fold(&folded, text) && question(tm16_trim(folded.text));

	free(folded.text);
	return answer;
}

/* A unit may give way or be replaced, and "1.2k" without its k is another number. */
static bool is_multiplier(const char *text)
{
	static const char *const words[] = { "thousand", "million", "billion", "mio",
					     "mio.",	 "mrd",	    "mrd.",    "bn" };

	for (size_t i = 0; i < ARRAY_SIZE(words); i++) {
		if (strcasecmp(text, words[i]) == 0)
			return true;
	}
	return strcmp(text, "k") == 0;
}

/* A unit has one word, and no digits that could be the rest of the number, as in "1h30". */
static bool is_unit(const char *text)
{
	size_t before_digits = strcspn(text, TM16_DIGITS);
	const char *digits = text + before_digits;

	if (strchr(text, ' ') || strspn(text, TM16_DIGITS ".,:;+-") || is_multiplier(text))
		return false;
	return !digits[0] || (before_digits > 1 && digits[-1] == '/') ||
	       (strchr("23", digits[0]) && strchr(LETTERS, digits[-1]) &&
		!strspn(digits + 1, TM16_DIGITS));
}

static bool says_no_value(const char *text)
{
	static const char *const words[] = { "unavailable", "unknown", "undefined", "none", "null",
					     "nil",	    "nan",     "n/a",	    "na",   "" };
	/* Dashes are a way to say so too, and C prints "-nan". */
	size_t dashes = text[0] == '-' ? strspn(text, "-.") : 0;
	const char *word = text + dashes;

	for (size_t i = 0; i < ARRAY_SIZE(words); i++) {
		size_t length = strlen(words[i]);

		if (strncasecmp(word, words[i], length) != 0)
			continue;

		const char *rest = word + length;

		/* A template may still add its unit, as in "unknown °C". */
		if (!rest[0] || ((length || dashes) && !strchr(LETTERS, rest[0]) &&
				 is_unit(rest + strspn(rest, " ")) && !strpbrk(rest, "01456789")))
			return true;
	}
	return false;
}

static bool set_unit(struct tm16_reading *reading, const char *text)
{
	const uint8_t *start = (const uint8_t *)text, *end = start + strlen(text), *next;
	ucs4_t c;

	while ((next = u8_next(&c, start)) && uc_is_property_white_space(c))
		start = next;
	while ((next = u8_prev(&c, end, start)) && uc_is_property_white_space(c))
		end = next;
	if (u8_mbsnlen(start, (size_t)(end - start)) > TM16_UNIT_CHARACTERS_MAX)
		return false;

	tm16_format(reading->unit, sizeof(reading->unit), "%.*s", (int)(end - start), start);
	return ask_folded(is_unit, reading->unit);
}

/* The longest start of the text that is a number is the value. */
static bool split(struct tm16_reading *reading, const char *text)
{
	const uint8_t *start = (const uint8_t *)text, *end = start + strlen(text);
	char number[READING_BYTES_MAX];
	ucs4_t c;

	for (; end; end = u8_prev(&c, end, start)) {
		tm16_format(number, sizeof(number), "%.*s", (int)(end - start), text);
		if (tm16_parse_number(number, &reading->value))
			return set_unit(reading, (const char *)end);
	}
	return false;
}

/* "$5" and "-$5" have their unit in front. */
static bool split_price(struct tm16_reading *reading, const char *text)
{
	char number[READING_BYTES_MAX];
	int sign = (int)strspn(text, " +-");
	ucs4_t c;
	const uint8_t *rest = u8_next(&c, (const uint8_t *)text + sign);

	if (!rest || !uc_is_general_category(c, UC_CURRENCY_SYMBOL))
		return false;

	/* "$1,500" has thousands, though "1,500" alone has decimals. */
	const char *comma = strchr(text, ',');

	if (comma && strspn(comma + 1, TM16_DIGITS) == 3 && !strpbrk(comma + 1, ".,"))
		return false;

	tm16_format(number, sizeof(number), "%.*s%s", sign, text, rest);
	tm16_format(reading->unit, sizeof(reading->unit), "%.*s",
		    (int)((const char *)rest - text) - sign, text + sign);
	return tm16_parse_number(number, &reading->value);
}

bool tm16_parse_reading(struct tm16_reading *reading, const char *text)
{
	*reading = (struct tm16_reading){ 0 };
	if (tm16_parse_number(text, &reading->value))
		return true;
	if (strlen(text) >= READING_BYTES_MAX)
		return false;
	if (split(reading, text) || split_price(reading, text))
		return true;

	*reading = (struct tm16_reading){ NAN };
	return ask_folded(says_no_value, text);
}
