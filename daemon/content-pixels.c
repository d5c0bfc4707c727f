/* A picture on a matrix. */
#include <string.h>

#include "content.h"

#define LIT "#1Xx*O"
#define DARK ".0_- "

/* Returns how wide the row is, or -1. Its first pixel is bit 0. */
static int read_row(const json_t *row, uint64_t *bits)
{
	const char *text = json_string_value(row);
	size_t width = text ? strlen(text) : json_array_size(row);

	*bits = 0;
	if (text ? text[strspn(text, LIT DARK)] : !json_is_array(row))
		return -1;

	for (size_t x = 0; x < width && x < TM16_CELLS_MAX; x++) {
		const json_t *pixel = json_array_get(row, x);

		if (!text && !json_is_number(pixel) && !json_is_boolean(pixel))
			return -1;
		if (text ? strchr(LIT, text[x]) != NULL
			 : json_is_true(pixel) || json_number_value(pixel) != 0)
			*bits |= BIT(x);
	}
	return (int)width;
}

bool content_make_pixels(struct content *content, const struct draft *draft)
{
	const struct tm16_wiring *wiring = &draft->config->panel.wiring;
	const json_t *rows = json_object_get(content->args, "pixels"), *row;
	unsigned left = args_get_unsigned(content->args, "x", 0);
	unsigned top = args_get_unsigned(content->args, "y", 0);
	uint32_t cells[TM16_CELLS_MAX] = { 0 };
	size_t y;

	if (wiring->kind != TM16_KIND_MATRIX)
		return refuse(draft->refusal, REFUSAL_UNSUPPORTED,
			      "pixels needs kind = matrix; on digits, use segments");

	json_array_foreach (rows, y, row) {
		uint64_t bits;
		int width = read_row(row, &bits);

		if (width < 0)
			return refuse(
				draft->refusal, REFUSAL_BAD_ARGUMENT,
				"pixels must be a list of rows, such as \"#..#\" or [1,0,0,1]; "
				"segments takes columns as numbers");
		if (top + y >= wiring->rows || left + (unsigned)width > wiring->cell_count)
			return refuse(draft->refusal, REFUSAL_DOES_NOT_FIT,
				      "pixels reach past the display's %u columns and %u rows",
				      wiring->cell_count, wiring->rows);

		for (; bits; bits &= bits - 1)
			cells[left + (unsigned)__builtin_ctzll(bits)] |= BIT(top + y);
	}
	content_set_cells(content, cells, wiring);
	return true;
}
