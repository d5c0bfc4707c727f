#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "fold.h"
#include "font.h"
#include "parse.h"
#include "text.h"

/* On a cell of a strip: it continues the number in the cell before it. */
#define CELL_JOINED (TM16_CELL_COLON << 1)

static uint32_t joint_at(const char *start, const char *at)
{
	const char *before = at - (at > start);

	if (at > start + 1 && (*before == '.' || *before == ','))
		before--;
	return at > start && isdigit((unsigned char)*at) &&
			       (isdigit((unsigned char)*before) || *before == '-')
		       ? CELL_JOINED
		       : 0;
}

/* A dot or a colon joins the cell before it, or a blank one if that has one already. */
static void add_mark(struct tm16_text *text, uint32_t mark)
{
	if (!text->length || text->cells[text->length - 1] & (TM16_CELL_DOT | TM16_CELL_COLON))
		text->cells[text->length++] = 0;
	text->cells[text->length - 1] |= mark;
}

static void add_digit(struct tm16_text *text, char character, uint32_t joint, enum tm16_kind kind)
{
	if (character == '.' || character == ',')
		add_mark(text, TM16_CELL_DOT);
	else if (character == ':' || character == ';')
		add_mark(text, TM16_CELL_COLON);
	else if (kind == TM16_KIND_14_SEGMENT)
		text->cells[text->length++] = tm16_font_14_segment(character) | joint;
	else
		text->cells[text->length++] = tm16_font_7_segment(character) | joint;
}

static void add_columns(struct tm16_text *text, char character, uint32_t joint, unsigned rows)
{
	unsigned margin = rows > TM16_FONT_HEIGHT ? (rows - TM16_FONT_HEIGHT) / 2 : 0;
	uint8_t columns[TM16_FONT_WIDTH_MAX];
	unsigned width = tm16_font_matrix(character, columns);

	if (text->length)
		text->cells[text->length++] = joint;
	for (unsigned i = 0; i < width; i++)
		text->cells[text->length++] = (uint32_t)columns[i] << margin | joint;
}

/* Returns whether it fits. */
static bool fill(struct tm16_text *text, const char *ascii, const struct tm16_wiring *wiring)
{
	text->length = 0;
	for (const char *at = ascii; *at; at++) {
		if (wiring->kind == TM16_KIND_MATRIX)
			add_columns(text, *at, joint_at(ascii, at), wiring->rows);
		else
			add_digit(text, *at, joint_at(ascii, at), wiring->kind);
	}
	return text->length <= wiring->cell_count;
}

/* Space around a number, or around text that does not fit, comes from a template and goes. */
static void lay_out(struct tm16_text *text, char *ascii, const struct tm16_wiring *wiring)
{
	bool fits = fill(text, ascii, wiring);
	const char *trimmed = tm16_trim(ascii);
	char plain[TM16_NUMBER_SIZE];

	text->is_number = tm16_plain_number(trimmed, plain);
	text->is_time = strchr(ascii, ':') && !ascii[strspn(ascii, "0123456789:-")];
	if (!text->is_number && !fits)
		fill(text, trimmed, wiring);

	/* "21 100" may be two numbers, so its space stays if there is room. */
	if (text->is_number && !(strchr(trimmed, ' ') && fill(text, trimmed, wiring)))
		fill(text, plain, wiring);
}

int tm16_text_init(struct tm16_text *text, const char *utf8, const struct tm16_wiring *wiring)
{
	size_t widest = wiring->kind == TM16_KIND_MATRIX ? TM16_FONT_WIDTH_MAX + 1 : 1;
	struct tm16_folded folded;
	int ret = tm16_fold(&folded, utf8);

	*text = (struct tm16_text){ 0 };
	if (ret)
		return ret;

	text->unknown = folded.unknown;
	text->cells = calloc(strlen(folded.ascii) * widest + 1, sizeof(uint32_t));
	if (text->cells)
		lay_out(text, folded.ascii, wiring);
	free(folded.ascii);
	return text->cells ? 0 : -ENOMEM;
}

bool tm16_text_splits_number(const struct tm16_text *text, int index)
{
	return index > 0 && (size_t)index < text->length && text->cells[index] & CELL_JOINED;
}

void tm16_text_finish(struct tm16_text *text)
{
	free(text->cells);
	*text = (struct tm16_text){ 0 };
}

int tm16_text_place(const struct tm16_text *text, const struct tm16_wiring *wiring,
		    enum tm16_align align)
{
	int spare = (int)wiring->cell_count - (int)text->length;

	if (align == TM16_ALIGN_AUTO) {
		for (int blanks = 0; blanks <= spare && blanks < (int)wiring->colon_after;
		     blanks++) {
			size_t cell = wiring->colon_after - 1 - (unsigned)blanks;

			if (cell < text->length && text->cells[cell] & TM16_CELL_COLON)
				return -blanks;
		}
		align = spare > 0 && (text->is_number || text->is_time) ? TM16_ALIGN_RIGHT
									: TM16_ALIGN_LEFT;
	}
	return align == TM16_ALIGN_LEFT ? 0 : align == TM16_ALIGN_RIGHT ? -spare : -spare / 2;
}

void tm16_text_window(const struct tm16_text *text, int first, uint32_t *cells, unsigned count)
{
	for (unsigned i = 0; i < count; i++) {
		int index = first + (int)i;

		cells[i] = index >= 0 && (size_t)index < text->length
				   ? text->cells[index] & ~CELL_JOINED
				   : 0;
	}
}
