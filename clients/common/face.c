#include "face.h"

#include <string.h>

/* In the order of a digit's bits: "g" is the whole middle bar, "<" and ">" are its halves. */
static const char segment_letters[] = "abcdefg.<>hjklmn";

/* clang-format off */
static const struct face seven_large = {
	.width = 8, .height = 5, .colon_rows = { 1, 3 },
	.cells = {
		" aaa    ",
		"f   b   ",
		"fgggb   ",
		"e   c   ",
		"edddc . ",
	},
	.shapes = {
		" ▄▄▄    ",
		"█   █   ",
		"▀▄▄▄▀   ",
		"█   █   ",
		"▀▄▄▄▀ ▄ ",
	},
};

static const struct face seven_narrow = {
	.width = 4, .height = 5, .colon_rows = { 1, 3 },
	.cells = {
		" a  ",
		"f b ",
		" g  ",
		"e c ",
		" d .",
	},
	.shapes = {
		" ━  ",
		"┃ ┃ ",
		" ━  ",
		"┃ ┃ ",
		" ━ •",
	},
};

static const struct face fourteen_large = {
	.width = 9, .height = 7, .colon_rows = { 2, 4 },
	.cells = {
		" aaaaa   ",
		"fh j kb  ",
		"f hjk b  ",
		" <<g>>   ",
		"e nml c  ",
		"en m lc  ",
		" ddddd . ",
	},
	.shapes = {
		" ━━━━━   ",
		"┃╲ ┃ ╱┃  ",
		"┃ ╲┃╱ ┃  ",
		" ━━━━━   ",
		"┃ ╱┃╲ ┃  ",
		"┃╱ ┃ ╲┃  ",
		" ━━━━━ • ",
	},
};

static const struct face fourteen_narrow = {
	.width = 6, .height = 5, .colon_rows = { 1, 3 },
	.cells = {
		" aaa  ",
		"fhjkb ",
		" <g>  ",
		"enmlc ",
		" ddd .",
	},
	.shapes = {
		" ━━━  ",
		"┃╲┃╱┃ ",
		" ━━━  ",
		"┃╱┃╲┃ ",
		" ━━━ •",
	},
};
/* clang-format on */

const struct face *face_choose(bool fourteen_segments, int digits, int columns)
{
	const struct face *large = fourteen_segments ? &fourteen_large : &seven_large;

	if (digits * large->width <= columns)
		return large;
	return fourteen_segments ? &fourteen_narrow : &seven_narrow;
}

static unsigned int bit_of(char letter)
{
	const char *found = strchr(segment_letters, letter);

	return found ? 1U << (found - segment_letters) : 0;
}

static int utf8_length(const char *text)
{
	int length = 1;

	while ((text[length] & 0xc0) == 0x80)
		length++;
	return length;
}

struct face_cell face_cell(const struct face *face, int row, int column)
{
	char letter = face->cells[row][column];
	struct face_cell cell = { .shape = face->shapes[row], .bits = bit_of(letter) };

	while (column-- > 0)
		cell.shape += utf8_length(cell.shape);
	cell.shape_bytes = utf8_length(cell.shape);
	if (letter == '<' || letter == '>')
		cell.bits |= bit_of('g');
	return cell;
}

unsigned int face_join_halves(unsigned int value)
{
	return (value & bit_of('<')) && (value & bit_of('>')) ? value | bit_of('g') : value;
}
