#include <string.h>

#include "reader.h"

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define GLYPH_ROWS 5
#define ROWS_MAX 8

struct shape {
	const char *reads_as, *drawing;
};

/* The halves of the middle bar are g and G. */
static const struct shape segment_shapes[] = {
	{ " ", "" },	     { "0", "abcdef" },	 { "0", "abcdefkn" }, { "1", "bc" },
	{ "1", "bck" },	     { "2", "abdegG" },	 { "3", "abcdgG" },   { "3", "abcdG" },
	{ "4", "bcfgG" },    { "5", "acdfgG" },	 { "5", "adfgl" },    { "6", "acdefgG" },
	{ "7", "abc" },	     { "7", "abcf" },	 { "7", "akm" },      { "7", "akn" },
	{ "8", "abcdefgG" }, { "9", "abcdfgG" }, { "-", "gG" },	      { "-", "g" },
	{ "-", "G" },	     { "_", "d" },	 { "l", "ef" },	      { "l", "jm" },
	{ "q", "abcfgG" },   { "-1", "bcgG" },
};

/* Row by row. The narrow ones are also what the edge of the panel leaves of a letter. */
static const struct shape pixel_shapes[] = {
	{ "0", "### #.# #.# #.# ###" }, { "1", ".#. ##. .#. .#. ###" },
	{ "2", "### ..# ### #.. ###" }, { "3", "### ..# ### ..# ###" },
	{ "3", "### ..# .## ..# ###" }, { "4", "#.# #.# ### ..# ..#" },
	{ "5", "### #.. ### ..# ###" }, { "6", "### #.. ### #.# ###" },
	{ "7", "### ..# ..# ..# ..#" }, { "7", "### ..# .#. .#. .#." },
	{ "7", "### ..# ..# .#. .#." }, { "8", "### #.# ### #.# ###" },
	{ "9", "### #.# ### ..# ###" }, { "l", "# # # # #" },
	{ "-", "... ... ### ... ..." }, { "-", ".. .. ## .. .." },
	{ "-", ". . # . ." },		{ ".", ". . . . #" },
	{ ".", ". . . # #" },		{ ".", ".. .. .. .. ##" },
	{ ",", ".. .. .. .# #." },	{ ":", ". # . # ." },
};

static bool is_lit(const uint8_t *ram, unsigned bit)
{
	return bit && ram[(bit - 1) / 8] >> (bit - 1) % 8 & 1;
}

static const char *look_up(const struct shape *shapes, size_t count, const char *drawing)
{
	for (size_t i = 0; i < count; i++) {
		if (strcmp(shapes[i].drawing, drawing) == 0)
			return shapes[i].reads_as;
	}
	return "?";
}

static const char *read_digit(const struct face *face, const uint8_t *ram, unsigned cell)
{
	static const char names[] = "abcdefgGhjklmn";
	char drawing[sizeof(names)] = "";

	for (unsigned i = 0, length = 0; i < FACE_SEGMENTS; i++) {
		unsigned segment = face->kind == FACE_7 && names[i] == 'G' ? i - 1 : i;

		if (is_lit(ram, face->segments[cell][segment]))
			drawing[length++] = names[i];
	}
	return look_up(segment_shapes, COUNT(segment_shapes), drawing);
}

static void read_digits(const struct face *face, const uint8_t *ram, char *out)
{
	for (unsigned cell = 0; cell <= face->cells; cell++) {
		if (is_lit(ram, face->colons[cell]))
			out = stpcpy(out, ":");
		else if (is_lit(ram, face->dots[cell]))
			out = stpcpy(out, ".");
		if (cell < face->cells)
			out = stpcpy(out, read_digit(face, ram, cell));
	}
}

/* What hangs below the line, as the tail of a comma does, is left out. */
static const char *read_blob(const unsigned *columns, unsigned width, unsigned top)
{
	char drawing[GLYPH_ROWS * (FACE_CELLS_MAX + 1)], *at = drawing;

	for (unsigned row = top; row < top + GLYPH_ROWS; row++) {
		for (unsigned x = 0; x < width; x++)
			*at++ = columns[x] >> row & 1 ? '#' : '.';
		*at++ = ' ';
	}
	at[-1] = '\0';
	return look_up(pixel_shapes, COUNT(pixel_shapes), drawing);
}

/* One dark column parts two characters, and more are a space. */
static void read_matrix(const struct face *face, const uint8_t *ram, char *out)
{
	unsigned columns[FACE_CELLS_MAX + 1] = { 0 }, top = ROWS_MAX;

	for (unsigned x = 0; x < face->cells; x++) {
		for (unsigned row = 0; row < ROWS_MAX; row++) {
			if (!is_lit(ram, face->segments[x][row]))
				continue;
			columns[x] |= 1U << row;
			top = row < top ? row : top;
		}
	}

	for (unsigned x = 0, dark = 0; x < face->cells;) {
		unsigned width = 0;

		while (columns[x + width])
			width++;
		dark = width ? 0 : dark + 1;
		if (width)
			out = stpcpy(out, read_blob(columns + x, width, top));
		else if (dark == 2)
			out = stpcpy(out, " ");
		x += width ? width : 1;
	}
}

void reader_read(const struct face *face, const uint8_t *ram, char reading[READING_SIZE])
{
	reading[0] = '\0';
	if (face->kind == FACE_MATRIX)
		read_matrix(face, ram, reading);
	else
		read_digits(face, ram, reading);
}

static bool is_among(char character, const char *set)
{
	return character && strchr(set, character);
}

static bool is_figure(char character)
{
	return is_among(character, "0123456789lq");
}

bool reader_next_number(const char *reading, unsigned *at, struct seen_number *number)
{
	unsigned start = *at + (unsigned)strcspn(reading + *at, "0123456789lq"), end = start;
	char *out = number->text;

	if (!reading[start])
		return false;

	while (is_figure(reading[end]) ||
	       (is_among(reading[end], ".,_:") && is_figure(reading[end + 1])))
		end++;
	/* A point after a letter ends that word, as in "No.5". */
	if (start && is_among(reading[start - 1], ".,_") &&
	    (start == 1 || reading[start - 2] != '?'))
		start--;
	if (start && reading[start - 1] == '-')
		start--;

	number->has_digit = false;
	for (unsigned i = start; i < end; i++) {
		static const char from[] = "lq,_:", to[] = "19...";
		const char *twin = strchr(from, reading[i]);

		*out++ = *(twin ? &to[twin - from] : &reading[i]);
		number->has_digit |= is_among(reading[i], "0123456789");
	}
	*out = '\0';
	*at = end;
	return true;
}
