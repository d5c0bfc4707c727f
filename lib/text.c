#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "fold.h"
#include "font.h"
#include "parse.h"
#include "text.h"

/* A dot or a colon joins the cell before it, or a blank one if that has one already. */
static void add_mark(struct tm16_text *text, uint32_t mark)
{
	if (!text->length || text->cells[text->length - 1] & (TM16_CELL_DOT | TM16_CELL_COLON))
		text->cells[text->length++] = 0;
	text->cells[text->length - 1] |= mark;
}

static void add_digits(struct tm16_text *text, const char *ascii, enum tm16_kind kind)
{
	for (; *ascii; ascii++) {
		if (*ascii == '.' || *ascii == ',')
			add_mark(text, TM16_CELL_DOT);
		else if (*ascii == ':' || *ascii == ';')
			add_mark(text, TM16_CELL_COLON);
		else if (kind == TM16_KIND_14_SEGMENT)
			text->cells[text->length++] = tm16_font_14_segment(*ascii);
		else
			text->cells[text->length++] = tm16_font_7_segment(*ascii);
	}
}

static void add_columns(struct tm16_text *text, const char *ascii, unsigned rows)
{
	unsigned margin = rows > TM16_FONT_HEIGHT ? (rows - TM16_FONT_HEIGHT) / 2 : 0;

	for (; *ascii; ascii++) {
		uint8_t columns[TM16_FONT_WIDTH_MAX];
		unsigned width = tm16_font_matrix(*ascii, columns);

		if (text->length)
			text->cells[text->length++] = 0;
		for (unsigned i = 0; i < width; i++)
			text->cells[text->length++] = (uint32_t)columns[i] << margin;
	}
}

int tm16_text_init(struct tm16_text *text, const char *utf8, const struct tm16_wiring *wiring)
{
	bool matrix = wiring->kind == TM16_KIND_MATRIX;
	char plain[TM16_NUMBER_SIZE];
	struct tm16_folded folded;
	int ret = tm16_fold(&folded, utf8);

	*text = (struct tm16_text){ 0 };
	if (ret)
		return ret;

	const char *ascii = folded.ascii;
	size_t length = strlen(ascii), indent = strspn(ascii, " ");

	text->unknown = folded.unknown;
	text->is_number = tm16_plain_number(ascii + indent, plain);
	text->is_time = strchr(ascii, ':') && !ascii[strspn(ascii, "0123456789:-")];
	if (text->is_number)
		memcpy(folded.ascii + indent, plain, strlen(plain) + 1);

	text->cells = calloc(length * (matrix ? TM16_FONT_WIDTH_MAX + 1 : 1) + 1, sizeof(uint32_t));
	if (!text->cells)
		ret = -ENOMEM;
	else if (matrix)
		add_columns(text, ascii, wiring->rows);
	else
		add_digits(text, ascii, wiring->kind);
	free(folded.ascii);
	return ret;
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

		cells[i] = index >= 0 && (size_t)index < text->length ? text->cells[index] : 0;
	}
}
