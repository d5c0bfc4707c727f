#include <string.h>

#include "fold.h"
#include "font.h"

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
	['!'] = "b.",      ['"'] = "bf",      ['#'] = "bcdefg",  ['$'] = "acdfg.",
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

/* A small letter without a glyph of its own has the capital's. */
static const char *find_glyph(const char *const *font, char character)
{
	unsigned index = (unsigned char)character % CHARACTERS;

	if (!font[index] && index >= 'a' && index <= 'z')
		index -= 'a' - 'A';
	return font[index];
}

static uint32_t segments_of(const char *glyph)
{
	uint32_t cell = 0;

	for (; glyph && *glyph; glyph++)
		cell |= BIT(strchr(segment_letters, *glyph) - segment_letters);
	return cell;
}

uint32_t tm16_font_7_segment(char character)
{
	return segments_of(find_glyph(seven_segment, character));
}

uint32_t tm16_font_14_segment(char character)
{
	return segments_of(find_glyph(fourteen_segment, character));
}

unsigned tm16_font_matrix(char character, uint8_t columns[TM16_FONT_WIDTH_MAX])
{
	const char *glyph = find_glyph(matrix, character);

	if (!glyph)
		glyph = matrix[' '];

	unsigned width = (unsigned)strcspn(glyph, " ");

	for (unsigned x = 0; x < width; x++) {
		columns[x] = 0;
		for (unsigned y = 0; y < TM16_FONT_HEIGHT; y++) {
			if (glyph[y * (width + 1) + x] == '#')
				columns[x] |= BIT(y);
		}
	}
	return width;
}
