/* Contents that are one picture: segments, chip RAM, a bar and pixels. */
#include <string.h>

#include "screen/layout.h"

#define LIT "#1Xx*O"
#define DARK ".0_- "

struct still {
	uint8_t ram[TM16_RAM_MAX];
	/* A display mode for this picture alone, or 0. */
	uint8_t grids;
};

static void draw_still(const struct content *content, const struct view *view,
		       struct picture *picture)
{
	const struct still *still = content->own;

	memcpy(picture->ram, still->ram, TM16_RAM_MAX);
	picture->grids = still->grids;
}

static bool set_cells(struct content *content, const uint32_t *cells,
		      const struct tm16_wiring *wiring)
{
	struct still *still = content->own;

	content_warn_lost(content, tm16_wiring_draw(wiring, cells, still->ram), wiring);
	return true;
}

static bool make_segments(struct content *content, const struct draft *draft)
{
	const struct tm16_wiring *wiring = &draft->config->panel.wiring;
	uint32_t cells[TM16_CELLS_MAX] = { 0 };

	if (!cells_from_list(cells, "segments", json_object_get(content->args, "segments"), draft))
		return false;

	if (args_get_bool(content->args, "colon", false) && wiring->colon_after)
		cells[wiring->colon_after - 1] |= TM16_CELL_COLON;
	else if (args_get_bool(content->args, "colon", false))
		content_warn(content, "the colon cannot be shown: this display has none");
	return set_cells(content, cells, wiring);
}

static bool make_ram(struct content *content, const struct draft *draft)
{
	const struct tm16_chip *chip = draft->config->panel.chip;
	const json_t *bytes = json_object_get(content->args, "bytes"), *byte;
	unsigned address = args_get_unsigned(content->args, "address", 0);
	unsigned grids = args_get_unsigned(content->args, "grids", 0);
	unsigned least_grids = tm16_chip_least_grids(chip);
	unsigned size = tm16_chip_ram_size(chip);
	struct still *still = content->own;
	struct picture before;
	size_t i;

	if (address >= size || json_array_size(bytes) > size - address)
		return refuse(draft->refusal, REFUSAL_DOES_NOT_FIT,
			      "%zu bytes at address %u do not fit: the %s has addresses 0 to %u",
			      json_array_size(bytes), address, chip->name, size - 1);
	if (grids && (grids < least_grids || grids > chip->grids))
		return refuse(draft->refusal, REFUSAL_BAD_ARGUMENT,
			      "grids must be from %u to %u on the %s", least_grids, chip->grids,
			      chip->name);

	content_draw_lit(draft->is_configured ? NULL : draft->before, &draft->view, &before);
	memcpy(still->ram, before.ram, TM16_RAM_MAX);
	json_array_foreach (bytes, i, byte)
		still->ram[address + i] = (uint8_t)json_integer_value(byte);
	still->grids = (uint8_t)grids;

	/* The arguments must make the same picture again, without the one before. */
	json_put(content->args, "bytes", json_from_bytes(still->ram, size));
	json_object_del(content->args, "address");
	return true;
}
static bool make_bar(struct content *content, const struct draft *draft)
{
	const struct tm16_wiring *wiring = &draft->config->panel.wiring;
	struct still *still = content->own;
	double min = args_get_number(content->args, "min", 0);
	double max = args_get_number(content->args, "max", 100);
	double share = (args_get_reading(content->args, "value").value - min) / (max - min);
	bool matrix = wiring->kind == TM16_KIND_MATRIX;
	uint32_t cells[TM16_CELLS_MAX] = { 0 };

	if (!(min < max) || !isfinite(max - min))
		return refuse(draft->refusal, REFUSAL_BAD_ARGUMENT, "min must be less than max");
	if (isnan(share))
		return content_set_dashes(content, still->ram, wiring);

	/* A digit is two steps: its left side, then its right. */
	long steps = lround(fmin(fmax(share, 0), 1) * wiring->cell_count * (matrix ? 1 : 2));

	for (long step = 0; step < steps; step++) {
		if (matrix)
			cells[step] = BIT(wiring->rows) - 1;
		else if (step % 2)
			cells[step / 2] |= BIT(TM16_SEG_B) | BIT(TM16_SEG_C);
		else
			cells[step / 2] |= BIT(TM16_SEG_E) | BIT(TM16_SEG_F);
	}
	return set_cells(content, cells, wiring);
}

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

static bool make_pixels(struct content *content, const struct draft *draft)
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
	return set_cells(content, cells, wiring);
}

const struct content_kind segments_kind = { "segments", sizeof(struct still), make_segments,
					    draw_still };
const struct content_kind ram_kind = { "ram", sizeof(struct still), make_ram, draw_still };
const struct content_kind bar_kind = { "bar", sizeof(struct still), make_bar, draw_still };
const struct content_kind pixels_kind = { "pixels", sizeof(struct still), make_pixels, draw_still };
