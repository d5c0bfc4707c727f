#include "terminal/face.h"

#include <string.h>

/* In the order of a digit's bits: "g" is the whole middle bar, "<" and ">" are its halves. */
static const char segment_letters[] = "abcdefg.<>hjklmn";

/* clang-format off */
static const struct tm16_face seven_large = {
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

static const struct tm16_face seven_narrow = {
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

static const struct tm16_face fourteen_large = {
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

static const struct tm16_face fourteen_narrow = {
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

const struct tm16_face *tm16_face_choose(bool fourteen_segments, int digits, int columns)
{
	const struct tm16_face *large = fourteen_segments ? &fourteen_large : &seven_large;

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

struct tm16_face_cell tm16_face_cell(const struct tm16_face *face, int row, int column,
				     unsigned int value)
{
	unsigned int halves = bit_of('<') | bit_of('>');

	/* The middle bar lights both its halves, and both halves light the gap between them. */
	if (value & bit_of('g') || (value & halves) == halves)
		value |= halves | bit_of('g');

	struct tm16_face_cell cell = { .lit = value & bit_of(face->cells[row][column]) };
	const char *shape = face->shapes[row];

	while (column-- > 0)
		shape += utf8_length(shape);
	memcpy(cell.shape, shape, utf8_length(shape));
	return cell;
}
