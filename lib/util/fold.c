#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unicase.h>
#include <unictype.h>
#include <unigbrk.h>
#include <uninorm.h>
#include <unistr.h>

#include "util/fold.h"

#define DEGREE "\x7f"
/* A line end or a tab, until settle_breaks() knows how wide it must be. */
#define BREAK "\t "
#define NEGATING_SLASH 0x0338
/* No character that folds at all grows more than this, byte for byte. */
#define GROWTH_MAX 4

/* What Unicode's own decompositions and properties leave out, or would get wrong here. */
static const struct {
	const char *characters;
	const char *ascii;
} twins[] = {
	{ "°º˚∘⁰ᵒ", DEGREE }, { "‘’‚‛′´ʼʹ‹›٬", "'" }, { "“”„‟″«»", "\"" }, { "·•∙⋅。․٫", "." },
	{ "،、", "," },	      { "∶꞉։", ":" },	      { "⁄∕÷", "/" },	   { "˗➖ー", "-" },
	{ "➕", "+" },	      { "٪", "%" },	      { "¿؟", "?" },	   { "¡", "!" },
	{ "ß", "ss" },	      { "ẞ", "SS" },	      { "Æ", "AE" },	   { "æ", "ae" },
	{ "Œ", "OE" },	      { "œ", "oe" },	      { "Þ", "TH" },	   { "þ", "th" },
	{ "АΑ", "A" },	      { "ВΒ", "B" },	      { "С", "C" },	   { "ÐĐ", "D" },
	{ "ЕΕ", "E" },	      { "НΗĦ", "H" },	      { "ІΙ", "I" },	   { "КΚ", "K" },
	{ "Ł", "L" },	      { "МΜ", "M" },	      { "Ν", "N" },	   { "ОΟØ", "O" },
	{ "РΡ", "P" },	      { "ТΤ", "T" },	      { "ХΧ", "X" },	   { "а", "a" },
	{ "с", "c" },	      { "ðđ", "d" },	      { "е", "e" },	   { "ħ", "h" },
	{ "ıі", "i" },	      { "ł", "l" },	      { "оοø", "o" },	   { "р", "p" },
	{ "µμ", "u" },	      { "×х", "x" },	      { "у", "y" },	   { "Ζ", "Z" },
	{ "Υ", "Y" },	      { "Ѕ", "S" },	      { "Ј", "J" },
};

struct output {
	char *start, *end, *limit;
	bool (*keeps)(const void *data, uint32_t character);
	const void *data;
};

static bool put(struct output *out, const char *ascii)
{
	size_t length = strlen(ascii);

	if (length > (size_t)(out->limit - out->end))
		return false;

	out->end = mempcpy(out->end, ascii, length);
	return true;
}

static bool put_char(struct output *out, ucs4_t c)
{
	uint8_t bytes[5] = { 0 };

	return u8_uctomb(bytes, c, sizeof(bytes)) > 0 && put(out, (const char *)bytes);
}

static bool is_kept(const struct output *out, ucs4_t c)
{
	return out->keeps && c > 0x7f && out->keeps(out->data, c);
}

static bool is_invisible(ucs4_t c)
{
	return uc_is_property_default_ignorable_code_point(c) || uc_is_general_category(c, UC_MARK);
}

/* Recurses only as deep as Unicode nests its decompositions. */
static bool fold_character(struct output *out, ucs4_t c) /* NOLINT(misc-no-recursion) */
{
	if ((c >= ' ' && c <= '~') || is_kept(out, c))
		return put_char(out, c);
	if (uc_is_property_white_space(c))
		return put(out, uc_is_general_category(c, UC_SPACE_SEPARATOR) ? " " : BREAK);
	if (is_invisible(c))
		return c != NEGATING_SLASH;
	if (uc_decimal_value(c) >= 0)
		return put_char(out, '0' + (ucs4_t)uc_decimal_value(c));
	if (uc_is_property_dash(c))
		return put(out, "-");

	for (size_t i = 0; i < ARRAY_SIZE(twins); i++) {
		if (u8_strchr((const uint8_t *)twins[i].characters, c))
			return put(out, twins[i].ascii);
	}

	ucs4_t parts[UC_DECOMPOSITION_MAX_LENGTH];
	int tag, count = uc_decomposition(c, &tag, parts);
	bool after_digit = out->end > out->start && out->end[-1] >= '0' && out->end[-1] <= '9';
	bool known = count > 0;
	ucs4_t capital = uc_toupper(c);

	if (capital != c && (!known || is_kept(out, capital)))
		return fold_character(out, capital);

	/* 21½ must not read 211/2, nor 10² read 102. */
	if (known && after_digit && tag == UC_DECOMP_FRACTION)
		known = put(out, " ");
	if (known && after_digit && tag == UC_DECOMP_SUPER && uc_digit_value(c) >= 0)
		known = put(out, "^");

	for (int i = 0; i < count && known; i++)
		known = fold_character(out, parts[i]);
	return known;
}

/* What a reader takes for one character gets one cell if any part of it is unknown. */
static void fold_clusters(struct tm16_folded *folded, struct output *out, const uint8_t *text,
			  size_t length, char *starts)
{
	char *cluster = out->end;
	bool known = true;

	u8_grapheme_breaks(text, length, starts);
	for (size_t i = 0; i < length;) {
		ucs4_t c;

		if (starts[i]) {
			cluster = out->end;
			known = true;
		}
		i += (size_t)u8_mbtouc(&c, text + i, length - i);
		if (!known || (c == '\r' && i < length && text[i] == '\n') ||
		    fold_character(out, c))
			continue;

		known = false;
		out->end = cluster;
		put_char(out, TM16_CHAR_UNKNOWN);
		if (!folded->unknown)
			folded->unknown = c;
	}
}

/* Whether thousands could follow, as they can after "21" but not after "21.5", "2100" or "0". */
static bool ends_in_group(const char *start, const char *end)
{
	const char *group = end;

	while (group > start && strchr(TM16_DIGITS, group[-1]))
		group--;
	if (group == end || (group > start && strchr(".,:", group[-1])))
		return false;
	return end - group == 3 || (end - group < 3 && *group != '0');
}

/* A break is one space, or two where one would join its neighbours as thousands. */
static void settle_breaks(char *text)
{
	char *out = text;

	for (const char *at = text; *at; at++) {
		if (*at != BREAK[0])
			*out++ = *at;
		else if (strspn(at + strlen(BREAK), TM16_DIGITS) == 3 && ends_in_group(text, out))
			*out++ = ' ';
	}
	*out = '\0';
}

static bool is_printable_ascii(const char *text, size_t length)
{
	for (size_t i = 0; i < length; i++) {
		if (text[i] < ' ' || text[i] > '~')
			return false;
	}
	return true;
}

int tm16_fold_keeping(struct tm16_folded *folded, const char *utf8,
		      bool (*keeps)(const void *data, uint32_t character), const void *data)
{
	size_t length = strlen(utf8);

	while (length && (utf8[length - 1] == '\n' || utf8[length - 1] == '\r'))
		length--;

	*folded = (struct tm16_folded){ 0 };
	if (is_printable_ascii(utf8, length)) {
		folded->text = strndup(utf8, length);
		return folded->text ? 0 : -ENOMEM;
	}
	if (u8_check((const uint8_t *)utf8, length))
		return -EILSEQ;

	/* A letter and its accent may come apart, but a glyph is for the two together. */
	uint8_t *composed = u8_normalize(UNINORM_NFC, (const uint8_t *)utf8, length, NULL, &length);
	char *text = malloc(length * GROWTH_MAX + 1);
	char *starts = malloc(length + 1);

	if (composed && text && starts) {
		struct output out = { text, text, text + length * GROWTH_MAX, keeps, data };

		fold_clusters(folded, &out, composed, length, starts);
		*out.end = '\0';
		settle_breaks(text);
		folded->text = text;
	} else {
		free(text);
	}
	free(starts);
	free(composed);
	return folded->text ? 0 : -ENOMEM;
}

int tm16_fold(struct tm16_folded *folded, const char *utf8)
{
	return tm16_fold_keeping(folded, utf8, NULL, NULL);
}
