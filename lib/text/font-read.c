/* Reads a panel's own glyphs: glyph.€ = adefg */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <uninorm.h>
#include <unistr.h>

#include "text/font.h"
#include "util/fold.h"

#define LAST_CODE_POINT 0x10ffff

/* One character, or its number as "U+003D". Returns 0 for anything else. */
static uint32_t read_character(const char *name)
{
	const uint8_t *rest = (const uint8_t *)name;
	ucs4_t character = 0, accent;
	char *end;

	if (strncasecmp(name, "U+", 2) == 0 && isxdigit((unsigned char)name[2])) {
		unsigned long number = strtoul(name + 2, &end, 16);

		return *end || number > LAST_CODE_POINT ? 0 : (uint32_t)number;
	}
	if (u8_check(rest, strlen(name)))
		return 0;

	rest = u8_next(&character, rest);
	while (rest && (rest = u8_next(&accent, rest)))
		character = uc_composition(character, accent);
	return character;
}

static bool read_segments(struct tm16_glyph *glyph, const char *value, enum tm16_kind kind)
{
	/* In the order of enum tm16_segment. */
	static const char *const names[] = { "a",  "b",	 "c", "d", "e", "f", "g", ".",
					     "g1", "g2", "h", "j", "k", "l", "m", "n" };
	int count = kind == TM16_KIND_7_SEGMENT ? TM16_SEG_DOT + 1 : TM16_CELL_BITS;

	glyph->width = 1;
	while (*(value += strspn(value, " ,"))) {
		int segment = count - 1;

		/* From the end, so that g1 is not taken for g. */
		while (segment >= 0 &&
		       strncasecmp(value, names[segment], strlen(names[segment])) != 0)
			segment--;
		if (segment < 0)
			return false;

		glyph->cells[0] |= BIT(segment);
		value += strlen(names[segment]);
	}
	return true;
}

static bool read_rows(struct tm16_glyph *glyph, const char *value, unsigned rows)
{
	char row[TM16_WORD_SIZE];
	unsigned height = 0;

	for (; tm16_next_word(&value, row, sizeof(row)); height++) {
		unsigned width = (unsigned)strspn(row, "#1.0");

		if (row[width] || width > TM16_GLYPH_WIDTH_MAX || height == rows ||
		    (height && width != glyph->width))
			return false;

		glyph->width = width;
		for (unsigned x = 0; x < width; x++)
			glyph->cells[x] |= strchr("#1", row[x]) ? BIT(height) : 0;
	}

	for (unsigned x = 0; x < glyph->width; x++)
		glyph->cells[x] <<= tm16_font_get_margin(rows, height);
	/* Fewer rows are more likely the start of a glyph that a comment has cut short. */
	return height >= min_u64(rows, TM16_FONT_HEIGHT);
}

static void read_glyph(struct tm16_wiring *wiring, struct tm16_settings *settings,
		       const struct tm16_setting *item)
{
	struct tm16_glyph *glyph = &wiring->glyphs[wiring->glyph_count];
	uint32_t character = read_character(item->key + strlen(TM16_GLYPH_PREFIX));
	bool is_matrix = wiring->kind == TM16_KIND_MATRIX;
	const char *key = item->key;

	glyph->character = character == U'°' ? TM16_CHAR_DEGREE : character;
	if (character <= ' ')
		tm16_settings_fail(settings, key,
				   "%s: write one visible character, as in glyph.€ or glyph.U+20AC",
				   key);
	else if (!is_matrix && character < 0x80 && strchr(".,:;", (int)character))
		tm16_settings_fail(settings, key, "%s: this mark is drawn by the dot or the colon",
				   key);
	else if (is_matrix && !read_rows(glyph, item->value, wiring->rows))
		tm16_settings_fail(settings, key,
				   "%s must be %u to %u equal rows of up to %d pixels, in quotes, "
				   "such as \".#. ### .#. .#. .#.\"",
				   key, (unsigned)min_u64(wiring->rows, TM16_FONT_HEIGHT),
				   wiring->rows, TM16_GLYPH_WIDTH_MAX);
	else if (!is_matrix && !read_segments(glyph, item->value, wiring->kind))
		tm16_settings_fail(
			settings, key,
			"%s must name segments among %s and . for the dot, not \"%s\"", key,
			wiring->kind == TM16_KIND_7_SEGMENT ? "a b c d e f g"
							    : "a b c d e f g g1 g2 h j k l m n",
			item->value);

	for (unsigned i = 0; i < wiring->glyph_count; i++) {
		if (wiring->glyphs[i].character == glyph->character)
			tm16_settings_fail(settings, key, "%s: that character has a glyph already",
					   key);
	}
	wiring->glyph_count++;
}

void tm16_font_read_glyphs(struct tm16_wiring *wiring, struct tm16_settings *settings)
{
	const struct tm16_setting *item;

	for (size_t i = 0; (item = tm16_settings_next(settings, "glyph.", &i));) {
		if (wiring->glyph_count < TM16_GLYPHS_MAX)
			read_glyph(wiring, settings, item);
		else
			tm16_settings_fail(settings, item->key, "more than %d glyphs",
					   TM16_GLYPHS_MAX);
	}
}
