/* What a digit looks like in character cells. */
#ifndef TM16_FACE_H
#define TM16_FACE_H

#include <stdbool.h>

#define TM16_FACE_ROWS_MAX 7

struct tm16_face {
	int width;
	int height;
	int colon_rows[2];
	/* A letter for each cell, naming its segment; "." is the dot and a space is nothing. */
	const char *cells[TM16_FACE_ROWS_MAX];
	/* The character of each cell, in UTF-8. */
	const char *shapes[TM16_FACE_ROWS_MAX];
};

struct tm16_face_cell {
	char shape[5];
	bool lit;
};

/* The large face if `digits` of it fit in `columns`, else the narrow one. */
const struct tm16_face *tm16_face_choose(bool fourteen_segments, int digits, int columns);

/* One cell of a digit that shows the segments in `value`. */
struct tm16_face_cell tm16_face_cell(const struct tm16_face *face, int row, int column,
				     unsigned int value);

#endif
