#include <unictype.h>
#include <unistr.h>

#include "config/quotes.h"

#define DOS_END_OF_FILE 0x1a

bool is_quote(ucs4_t c)
{
	return c == '"' || c == '\'' || (c > 0x7f && uc_is_property_quotation_mark(c));
}

bool is_unseen(ucs4_t c)
{
	return uc_is_property_default_ignorable_code_point(c) || c == DOS_END_OF_FILE;
}

static bool is_single(ucs4_t quote)
{
	return u8_strchr((const uint8_t *)"'‘’‚‛‹›＇", quote);
}

/* A comment may be in any encoding, so a bad byte is no error here. */
static ucs4_t take(const uint8_t **at, const uint8_t *end)
{
	ucs4_t c;

	*at += u8_mbtouc(&c, *at, (size_t)(end - *at));
	return c;
}

static bool ends_value(const uint8_t *at, const uint8_t *end)
{
	for (bool after_space = false; at < end;) {
		ucs4_t c = take(&at, end);

		if (uc_is_property_white_space(c))
			after_space = true;
		else if (!is_unseen(c))
			return after_space && (c == '#' || c == ';');
	}
	return true;
}

static const uint8_t *skip_value(ucs4_t opening, const uint8_t *at, const uint8_t *end)
{
	while (at < end) {
		ucs4_t c = take(&at, end);

		if (is_quote(c) && is_single(c) == is_single(opening) && ends_value(at, end))
			return at;
	}
	return NULL;
}

static const uint8_t *skip_json_string(const uint8_t *at, const uint8_t *end)
{
	for (bool escaped = false; at < end; at++) {
		if (*at == '"' && !escaped)
			return at + 1;
		escaped = *at == '\\' && !escaped;
	}
	return NULL;
}

const uint8_t *skip_quoted(const uint8_t *opening, const uint8_t *end, bool starts_value)
{
	const uint8_t *at = opening;
	ucs4_t quote = take(&at, end);
	const uint8_t *after = starts_value ? skip_value(quote, at, end) : NULL;

	if (!after && quote == '"')
		after = skip_json_string(at, end);
	if (after)
		return after;

	/* A quote without its like is closed by any other. */
	while (at < end && !is_quote(take(&at, end)))
		continue;
	return at;
}
