#include <string.h>
#include <unistr.h>

#include "text/font.h"
#include "util/fold.h"

#define CHARACTERS 128

/* In the order of enum tm16_segment; 1 and 2 are the halves of g. */
static const char segment_letters[] = "abcdefg.12hjklmn";

/* clang-format off */
static const char *const seven_segment[CHARACTERS] = {
	['0'] = "abcdef",  ['1'] = "bc",      ['2'] = "abdeg",   ['3'] = "abcdg",
	['4'] = "bcfg",    ['5'] = "acdfg",   ['6'] = "acdefg",  ['7'] = "abc",
	['8'] = "abcdefg", ['9'] = "abcdfg",  ['A'] = "abcefg",  ['B'] = "cdefg",
	['C'] = "adef",    ['D'] = "bcdeg",   ['E'] = "adefg",   ['F'] = "aefg",
	['G'] = "acdef",   ['H'] = "bcefg",   ['I'] = "ef",      ['J'] = "bcde",
	['K'] = "acefg",   ['L'] = "def",     ['M'] = "aceg",    ['N'] = "abcef",
	['O'] = "abcdef",  ['P'] = "abefg",   ['Q'] = "abcfg",   ['R'] = "eg",
	['S'] = "acdfg",   ['T'] = "defg",    ['U'] = "bcdef",   ['V'] = "bdf",
	['W'] = "bdfg",    ['X'] = "cf",      ['Y'] = "bcdfg",   ['Z'] = "abde",
	['a'] = "abcdeg",  ['c'] = "deg",     ['e'] = "abdefg",  ['g'] = "acdef",
	['h'] = "cefg",    ['i'] = "e",       ['j'] = "cd",      ['l'] = "ef",
	['n'] = "ceg",     ['o'] = "cdeg",    ['u'] = "cde",     ['v'] = "cde",
	['!'] = "b.",      ['"'] = "bf",      ['#'] = "bcdefg",  ['$'] = "acdf",
	['%'] = "beg.",    ['&'] = "abdefg.", ['\''] = "b",      ['('] = "adef",
	[')'] = "abcd",    ['*'] = "abfg",    ['+'] = "bcg",     ['-'] = "g",
	['/'] = "beg",     ['<'] = "afg",     ['='] = "dg",      ['>'] = "abg",
	['?'] = "abeg",    ['@'] = "abcdeg",  ['['] = "adef",    ['\\'] = "cfg",
	[']'] = "abcd",    ['^'] = "abf",     ['_'] = "d",       ['`'] = "f",
	['{'] = "adefg",   ['|'] = "ef",      ['}'] = "abcdg",   ['~'] = "a",
	[TM16_CHAR_DEGREE] = "abfg",
};

static const char *const fourteen_segment[CHARACTERS] = {
	['0'] = "abcdefkn", ['1'] = "bck",      ['2'] = "abdeg",    ['3'] = "abcd2",
	['4'] = "bcfg",     ['5'] = "acdfg",    ['6'] = "acdefg",   ['7'] = "abc",
	['8'] = "abcdefg",  ['9'] = "abcdfg",   ['A'] = "abcefg",   ['B'] = "abcd2jm",
	['C'] = "adef",     ['D'] = "abcdjm",   ['E'] = "adef1",    ['F'] = "aef1",
	['G'] = "acdef2",   ['H'] = "bcefg",    ['I'] = "adjm",     ['J'] = "bcde",
	['K'] = "ef1kl",    ['L'] = "def",      ['M'] = "bcefhk",   ['N'] = "bcefhl",
	['O'] = "abcdef",   ['P'] = "abefg",    ['Q'] = "abcdefl",  ['R'] = "abefgl",
	['S'] = "acd2h",    ['T'] = "ajm",      ['U'] = "bcdef",    ['V'] = "efkn",
	['W'] = "bcefln",   ['X'] = "hkln",     ['Y'] = "hkm",      ['Z'] = "adkn",
	['!'] = "j.",       ['"'] = "fj",       ['#'] = "bcdgjm",   ['$'] = "acdfgjm",
	['%'] = "cfkn",     ['&'] = "ade1hkl",  ['\''] = "j",       ['('] = "kl",
	[')'] = "hn",       ['*'] = "ghjklmn",  ['+'] = "gjm",      ['-'] = "g",
	['/'] = "kn",       ['<'] = "kl",       ['='] = "dg",       ['>'] = "hn",
	['?'] = "ab2m",     ['@'] = "abdef2j",  ['['] = "adef",     ['\\'] = "hl",
	[']'] = "abcd",     ['^'] = "ln",       ['_'] = "d",        ['`'] = "h",
	['{'] = "ad1hn",    ['|'] = "jm",       ['}'] = "ad2kl",    ['~'] = "fhk",
	[TM16_CHAR_DEGREE] = "abfg",
};

/* Rows from the top. */
static const char *const matrix[CHARACTERS] = {
	[' '] = ". . . . .",                     ['0'] = "### #.# #.# #.# ###",
	['1'] = ".#. ##. .#. .#. ###",           ['2'] = "### ..# ### #.. ###",
	['3'] = "### ..# .## ..# ###",           ['4'] = "#.# #.# ### ..# ..#",
	['5'] = "### #.. ### ..# ###",           ['6'] = "### #.. ### #.# ###",
	['7'] = "### ..# .#. .#. .#.",           ['8'] = "### #.# ### #.# ###",
	['9'] = "### #.# ### ..# ###",           ['A'] = ".#. #.# ### #.# #.#",
	['B'] = "##. #.# ##. #.# ##.",           ['C'] = ".## #.. #.. #.. .##",
	['D'] = "##. #.# #.# #.# ##.",           ['E'] = "### #.. ##. #.. ###",
	['F'] = "### #.. ##. #.. #..",           ['G'] = ".## #.. #.# #.# .##",
	['H'] = "#.# #.# ### #.# #.#",           ['I'] = "### .#. .#. .#. ###",
	['J'] = "..# ..# ..# #.# .#.",           ['K'] = "#.# #.# ##. #.# #.#",
	['L'] = "#.. #.. #.. #.. ###",           ['M'] = "#...# ##.## #.#.# #...# #...#",
	['N'] = "#..# ##.# #.## #..# #..#",      ['O'] = ".#. #.# #.# #.# .#.",
	['P'] = "##. #.# ##. #.. #..",           ['Q'] = ".#. #.# #.# ##. .##",
	['R'] = "##. #.# ##. #.# #.#",           ['S'] = ".## #.. .#. ..# ##.",
	['T'] = "### .#. .#. .#. .#.",           ['U'] = "#.# #.# #.# #.# ###",
	['V'] = "#.# #.# #.# #.# .#.",           ['W'] = "#...# #...# #.#.# ##.## #...#",
	['X'] = "#.# #.# .#. #.# #.#",           ['Y'] = "#.# #.# .#. .#. .#.",
	['Z'] = "### ..# .#. #.. ###",           ['!'] = "# # # . #",
	['"'] = "#.# #.# ... ... ...",           ['#'] = ".#.#. ##### .#.#. ##### .#.#.",
	['$'] = ".## ##. .#. .## ##.",           ['%'] = "#.# ..# .#. #.. #.#",
	['&'] = ".#.. #.#. .#.. #.#. .#.#",      ['\''] = "# # . . .",
	['('] = ".# #. #. #. .#",                [')'] = "#. .# .# .# #.",
	['*'] = "... #.# .#. #.# ...",           ['+'] = "... .#. ### .#. ...",
	[','] = ".. .. .. .# #.",                ['-'] = "... ... ### ... ...",
	['.'] = ". . . . #",                     ['/'] = "..# ..# .#. #.. #..",
	[':'] = ". # . # .",                     [';'] = ".. .# .. .# #.",
	['<'] = "..# .#. #.. .#. ..#",           ['='] = "... ### ... ### ...",
	['>'] = "#.. .#. ..# .#. #..",           ['?'] = "##. ..# .#. ... .#.",
	['@'] = ".##. #..# #.## #... .###",      ['['] = "## #. #. #. ##",
	['\\'] = "#.. #.. .#. ..# ..#",          [']'] = "## .# .# .# ##",
	['^'] = ".#. #.# ... ... ...",           ['_'] = "... ... ... ... ###",
	['`'] = "#. .# .. .. ..",                ['{'] = ".## .#. #.. .#. .##",
	['|'] = "# # # # #",                     ['}'] = "##. .#. ..# .#. ##.",
	['~'] = ".... .#.# #.#. .... ....",      [TM16_CHAR_DEGREE] = "## ## .. .. ..",
};
/* clang-format on */

static const char *find_drawing(enum tm16_kind kind, uint32_t character)
{
	static const char *const *const fonts[] = { seven_segment, fourteen_segment, matrix };

	return character < CHARACTERS ? fonts[kind][character]
				      : tm16_font_find_in_scripts(kind, character);
}

static const struct tm16_glyph *find_own(const struct tm16_wiring *wiring, uint32_t character)
{
	for (unsigned i = 0; i < wiring->glyph_count; i++) {
		if (wiring->glyphs[i].character == character)
			return &wiring->glyphs[i];
	}
	return NULL;
}

static uint32_t segments_of(const char *drawing)
{
	uint32_t cell = 0;

	for (; drawing && *drawing; drawing++)
		cell |= BIT(strchr(segment_letters, *drawing) - segment_letters);
	return cell;
}

static void draw_columns(struct tm16_glyph *glyph, const char *drawing, unsigned rows)
{
	unsigned top = tm16_font_get_margin(rows, TM16_FONT_HEIGHT);

	glyph->width = (unsigned)strcspn(drawing, " ");
	for (unsigned x = 0; x < glyph->width; x++) {
		for (unsigned y = 0; y < TM16_FONT_HEIGHT; y++) {
			if (drawing[y * (glyph->width + 1) + x] == '#')
				glyph->cells[x] |= BIT(top + y);
		}
	}
}

static bool has_glyph(const void *data, uint32_t character)
{
	const struct tm16_wiring *wiring = data;

	return find_own(wiring, character) || find_drawing(wiring->kind, character);
}

int tm16_font_fold(struct tm16_folded *folded, const char *utf8, const struct tm16_wiring *wiring)
{
	return tm16_fold_keeping(folded, utf8, has_glyph, wiring);
}

bool tm16_font_is_own(const struct tm16_wiring *wiring, uint32_t character)
{
	return find_own(wiring, character);
}

struct tm16_glyph tm16_font_get(const struct tm16_wiring *wiring, uint32_t character)
{
	if (character >= 'a' && character <= 'z' && !has_glyph(wiring, character))
		character -= 'a' - 'A';

	const struct tm16_glyph *own = find_own(wiring, character);
	const char *drawing = find_drawing(wiring->kind, character);
	struct tm16_glyph glyph = { character, .width = 1 };

	if (own)
		return *own;

	if (wiring->kind == TM16_KIND_MATRIX)
		draw_columns(&glyph, drawing ? drawing : matrix[' '], wiring->rows);
	else
		glyph.cells[0] = (uint16_t)segments_of(drawing);
	return glyph;
}

static bool is_digit_in(const char *const *font, uint32_t cell)
{
	for (unsigned digit = '0'; digit <= '9'; digit++) {
		if (segments_of(font[digit]) == cell)
			return true;
	}
	return false;
}

static bool is_like_digit(uint32_t cell)
{
	/*
	 * An upright stroke is a 1 wherever it stands, and the rest are 7 and 9 on other displays.
	 * Some draw 6 as b too, but beside this font's 6 people do read "2bar".
	 */
	static const char *const others[] = { "ef", "jm", "abcf", "akn", "abcfg" };

	for (size_t i = 0; i < ARRAY_SIZE(others); i++) {
		if (cell == segments_of(others[i]))
			return true;
	}
	return is_digit_in(seven_segment, cell) || is_digit_in(fourteen_segment, cell);
}

bool tm16_font_looks_like_digit(const struct tm16_wiring *wiring, uint32_t character)
{
	struct tm16_glyph glyph = tm16_font_get(wiring, character);

	if (wiring->kind == TM16_KIND_MATRIX)
		return character && u8_strchr((const uint8_t *)"O|БЗЧЭ", glyph.character);
	return is_like_digit(glyph.cells[0] & ~TM16_CELL_DOT);
}

bool tm16_font_looks_numeric(uint32_t segments)
{
	return is_like_digit(segments) || segments == segments_of("g") ||
	       segments == segments_of("d");
}
