/*
 * Cyrillic, Greek and currency signs. Letters that look like Latin ones are not here, since they
 * fold to those. A small letter without a glyph for a kind of display has its capital's.
 */
#include "text/font.h"

/* clang-format off */
static const struct {
	uint32_t character;
	/* For 7 segments, 14 segments and a matrix, written as in font.c. */
	const char *drawings[3];
} entries[] = {
	{ U'Б', { "acdefg", "acdefg",   "### #.. ##. #.# ##." } },
	{ U'Г', { "aef",    "aef",      "### #.. #.. #.. #.." } },
	{ U'Ґ', { "aef",    "aef",      "..# ### #.. #.. #.." } },
	{ U'Д', { "bcdeg",  "bcdkn",    "..##. .#.#. .#.#. ##### #...#" } },
	{ U'Ђ', { "acefg",  "acjm2",    "###. .#.. .### .#.# .#.#" } },
	{ U'Є', { "adefg",  "adef1",    ".## #.. ### #.. .##" } },
	{ U'Ж', { "adg",    "hjklmn",   "#.#.# #.#.# .###. #.#.# #.#.#" } },
	{ U'З', { "abcdg",  "acdk2",    "##. ..# .#. ..# ##." } },
	{ U'И', { "bcdef",  "bcefkn",   "#..# #..# #.## ##.# #..#" } },
	{ U'Й', { "acde",   "abcefkn",  "..#.. #...# #..## #.#.# ##..#" } },
	{ U'Л', { "abce",   "bckn",     ".### .#.# .#.# .#.# #..#" } },
	{ U'Љ', { NULL,     NULL,       ".##.. #.#.. #.##. #.#.# #.##." } },
	{ U'Њ', { NULL,     "cdefgjm",  "#.#.. #.#.. ####. #.#.# #.##." } },
	{ U'П', { "abcef",  "abcef",    "### #.# #.# #.# #.#" } },
	{ U'Ћ', { "cefg",   "acjm2",    "###. .#.. .##. .#.# .#.#" } },
	{ U'У', { "bcdfg",  "bcdfg",    "#.# #.# .## ..# ##." } },
	{ U'Ф', { "abdfg",  "abfgjm",   ".###. #.#.# #.#.# .###. ..#.." } },
	{ U'Ц', { "bdef",   "defjm",    "#.#. #.#. #.#. #### ...#" } },
	{ U'Ч', { "bcfg",   "bch2",     "#.# #.# .## ..# ..#" } },
	{ U'Џ', { NULL,     NULL,       "#.# #.# #.# ### .#." } },
	{ U'Ш', { "bdfg",   "bcdefjm",  "#.#.# #.#.# #.#.# #.#.# #####" } },
	{ U'Щ', { "bdfg.",  "bcdefjm.", "#.#.# #.#.# #.#.# ##### ....#" } },
	{ U'Ъ', { "cdefg",  "cdhm2",    "##.. .#.. .##. .#.# .##." } },
	{ U'Ы', { "bdefg",  "bcdef1m",  "#...# #...# ##..# #.#.# ##..#" } },
	{ U'Ь', { "cdefg",  "cdefg",    "#.. #.. ##. #.# ##." } },
	{ U'Э', { "abcdg",  "abcd2",    "##. ..# ### ..# ##." } },
	{ U'Ю', { "bcdefg", "bcef1kl",  "#..#. #.#.# ###.# #.#.# #..#." } },
	{ U'Я', { "abcfg",  "abcfgn",   ".## #.# .## #.# #.#" } },
	{ U'и', { "cde" } },
	{ U'п', { "ceg" } },

	{ U'Γ', { "aef",     "aef",     "### #.. #.. #.. #.." } },
	{ U'Δ', { "bcdeg",   "bcdkn",   "..#.. .#.#. .#.#. #...# #####" } },
	{ U'Θ', { "abcdefg", "abcdefg", ".##. #..# #### #..# .##." } },
	{ U'Λ', { "abce",    "bckn",    "..#.. .#.#. .#.#. #...# #...#" } },
	{ U'Ξ', { "adg",     "adg",     "#### .... .##. .... ####" } },
	{ U'Π', { "abcef",   "abcef",   "### #.# #.# #.# #.#" } },
	{ U'Σ', { "adef",    "adhn",    "#### .#.. ..#. .#.. ####" } },
	{ U'Φ', { "abdfg",   "abfgjm",  ".###. #.#.# #.#.# .###. ..#.." } },
	{ U'Ψ', { "bdfg",    "bfgjm",   "#.#.# #.#.# .###. ..#.. ..#.." } },
	{ U'Ω', { "abdf",    "abdfln",  ".###. #...# #...# .#.#. ##.##" } },
	{ U'α', { "abcdeg" } },
	{ U'γ', { "bcdfg" } },
	{ U'δ', { "acdeg" } },
	{ U'η', { "ceg" } },
	{ U'ι', { "e" } },
	{ U'λ', { "bceg" } },
	{ U'μ', { NULL,      "befg",    "... #.# #.# ### #.." } },
	{ U'ν', { "cde" } },
	{ U'π', { "ceg" } },
	{ U'ς', { "deg" } },
	{ U'σ', { "cdeg" } },
	{ U'υ', { "cde" } },
	{ U'ω', { "cde" } },

	{ U'¢', { "deg",   "adefjm",   ".#. ### #.. ### .#." } },
	{ U'£', { "def",   "ad1jn2",   "..## .#.. ###. .#.. ####" } },
	{ U'¥', { "bcdfg", "ghkm",     "#...# .#.#. ##### ..#.. ..#.." } },
	{ U'฿', { "cdefg", "abcd2jm",  "###. .#.# .##. .#.# ###." } },
	{ U'₦', { "abcef", "bcefghl",  "#..# ##.# #### #.## #..#" } },
	{ U'₩', { "bdfg",  "bcefgln",  "#...# ##### #.#.# ##.## #...#" } },
	{ U'₪', { NULL,    NULL,       "###.# #...# #.#.# #...# #.###" } },
	{ U'₫', { "bcdeg", "bcdeg",    "..# .## #.# .## ###" } },
	{ U'€', { "adefg", "adefg",    "..## .#.. ###. .#.. ..##" } },
	{ U'₱', { "abefg", "abefg",    ".##. #### .##. .#.. .#.." } },
	{ U'₴', { "adg",   "adgkn",    ".##. ...# #### #... .##." } },
	{ U'₹', { "aeg",   "agjl",     "#### ..#. #### .#.. ..#." } },
	{ U'₺', { "defg",  "cd1jm",    ".#.. .##. ##.. .#.# .##." } },
	{ U'₽', { "abefg", "abgjm",    ".##. .#.# ###. .#.. ###." } },
	{ U'₿', { "cdefg", "abcd2jm",  "###. .#.# .##. .#.# ###." } },
};
/* clang-format on */

const char *tm16_font_find_in_scripts(enum tm16_kind kind, uint32_t character)
{
	for (size_t i = 0; i < ARRAY_SIZE(entries); i++) {
		if (entries[i].character == character)
			return entries[i].drawings[kind];
	}
	return NULL;
}
