/* What a digit looks like in character cells. */
#ifndef FACE_H
#define FACE_H

#include <stdbool.h>

#define FACE_MAX_ROWS 7

struct face {
	int width;
	int height;
	int colon_rows[2];
	/* A letter for each cell, naming its segment; "." is the dot and a space is nothing. */
	const char *cells[FACE_MAX_ROWS];
	/* The character of each cell, in UTF-8. */
	const char *shapes[FACE_MAX_ROWS];
};

struct face_cell {
	const char *shape;
	int shape_bytes;
	/* The cell is lit by any of these bits of a digit's value; 0 for an empty cell. */
	unsigned int bits;
};

/* The large face if `digits` of it fit in `columns`, else the narrow one. */
const struct face *face_choose(bool fourteen_segments, int digits, int columns);

struct face_cell face_cell(const struct face *face, int row, int column);

/* Adds the whole middle bar to a value that has both halves, so that no gap shows. */
unsigned int face_join_halves(unsigned int value);

#endif
