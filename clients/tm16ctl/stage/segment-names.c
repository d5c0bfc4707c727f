#include "stage/segment-names.h"

/* clang-format off */
static const struct segment_names seven_segments = {
	.list = { { "a", 0 }, { "b", 1 }, { "c", 2 }, { "d", 3 }, { "e", 4 }, { "f", 5 },
		  { "g", 6 }, { "p", 7 } },
	.dot = 7,
	.drawing = "     --a--\n"
		   "    |     |\n"
		   "    f     b\n"
		   "    |     |\n"
		   "     --g--\n"
		   "    |     |\n"
		   "    e     c\n"
		   "    |     |\n"
		   "     --d--   p (the dot)\n",
};

static const struct segment_names fourteen_segments = {
	.list = { { "a", 0 }, { "b", 1 }, { "c", 2 }, { "d", 3 }, { "e", 4 }, { "f", 5 },
		  { "g1", 8 }, { "g2", 9 }, { "h", 10 }, { "j", 11 }, { "k", 12 }, { "l", 13 },
		  { "m", 14 }, { "n", 15 }, { "p", 7 } },
	.dot = 14,
	.drawing = "     ----a----\n"
		   "    |\\   |   /|\n"
		   "    f h  j  k b\n"
		   "    |  \\ | /  |\n"
		   "     -g1- -g2-\n"
		   "    |  / | \\  |\n"
		   "    e n  m  l c\n"
		   "    |/   |   \\|\n"
		   "     ----d----   p (the dot)\n",
};
/* clang-format on */

const struct segment_names *segment_names(bool fourteen)
{
	return fourteen ? &fourteen_segments : &seven_segments;
}
