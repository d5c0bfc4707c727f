/* Reads a panel as a person does. It shares no code and no table with the renderer. */
#ifndef READER_H
#define READER_H

#include <stdbool.h>
#include <stdint.h>

#define FACE_CELLS_MAX 25
#define FACE_SEGMENTS 14
#define READING_SIZE 96

enum face_kind {
	FACE_7,
	FACE_14,
	FACE_MATRIX,
	FACE_KINDS
};

/* The LEDs where the viewer sees them. Each is a bit of RAM counted from 1, or 0 for none. */
struct face {
	enum face_kind kind;
	unsigned cells;
	/* a to g; or a to f, g1, g2, h, j, k, l, m, n; or the rows from the top. */
	uint8_t segments[FACE_CELLS_MAX][FACE_SEGMENTS];
	/* These are to the left of the cell with that index. */
	uint8_t dots[FACE_CELLS_MAX + 1], colons[FACE_CELLS_MAX + 1];
};

struct seen_number {
	/* Such as "-21.5". Every mark is a point, and every look-alike is its digit. */
	char text[READING_SIZE];
	bool has_digit;
};

/*
 * Gives digits, the marks "-.,_:", spaces, "l", "b" and "q" for what only resembles 1, 6 and 9,
 * and "?" for any other shape.
 */
void reader_read(const struct face *face, const uint8_t *ram, char reading[READING_SIZE]);

/* Finds the next number from `*at` on, and moves that past it. */
bool reader_next_number(const char *reading, unsigned *at, struct seen_number *number);

#endif
