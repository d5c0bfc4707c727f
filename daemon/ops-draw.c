/* The operations that make a screen's content. */
#include <string.h>

#include "content.h"
#include "ops.h"
#include "reading.h"

static const struct argument text_arguments[] = {
	{ "text", ARG_TEXT, "The text or number", 0, TEXT_CHARACTERS_MAX, .required = true },
	{ "align", ARG_CHOICE, "By default numbers go right, the rest left",
	  .choices = align_names },
	{ "overflow", ARG_CHOICE, "What to do if it does not fit; by default scroll",
	  .choices = overflow_names },
	{ "speed", ARG_NUMBER, "Scrolling, in digits or columns a second", SCROLL_SPEED_MIN,
	  SCROLL_SPEED_MAX },
	{ "pause", ARG_DURATION, "Seconds of rest at each end of a scroll", 0, SCROLL_PAUSE_MAX },
	{ 0 },
};

static bool make_text(struct content *content, const struct draft *draft)
{
	return content_set_text(content, args_get_text(content->args, "text", ""), draft);
}

static const struct argument segments_arguments[] = {
	{ "segments", ARG_INTEGERS, "A value for each digit: bits 0 to 6 are a to g, bit 7 the dot",
	  0, UINT16_MAX, .required = true },
	{ "colon", ARG_BOOL, "Lights the colon" },
	{ 0 },
};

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
	content_set_cells(content, cells, wiring);
	return true;
}

static const struct argument ram_arguments[] = {
	{ "bytes", ARG_INTEGERS, "Chip RAM as it is", 0, UINT8_MAX, .required = true },
	{ "address", ARG_INTEGER, "Where the bytes start; the screen's other bytes stay", 0,
	  TM16_RAM_MAX - 1 },
	{ "grids", ARG_INTEGER, "A display mode for this screen alone", 1, TM16_RAM_MAX },
	{ 0 },
};

static bool make_ram(struct content *content, const struct draft *draft)
{
	const struct tm16_chip *chip = draft->config->panel.chip;
	const json_t *bytes = json_object_get(content->args, "bytes"), *byte;
	unsigned address = args_get_unsigned(content->args, "address", 0);
	unsigned grids = args_get_unsigned(content->args, "grids", 0);
	unsigned least_grids = tm16_chip_least_grids(chip);
	unsigned size = tm16_chip_ram_size(chip);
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

	content_draw_lit(draft->before, &draft->view, &before);
	memcpy(content->ram, before.ram, TM16_RAM_MAX);
	json_array_foreach (bytes, i, byte)
		content->ram[address + i] = (uint8_t)json_integer_value(byte);
	content->grids = (uint8_t)grids;
	content->draw = content_draw_ram;

	/* The arguments must make the same picture again, without the one before. */
	json_put(content->args, "bytes", json_from_bytes(content->ram, size));
	json_object_del(content->args, "address");
	return true;
}

static const struct argument clock_arguments[] = {
	{ "format", ARG_TEXT, "As for strftime; by default %H:%M", 0, 32 },
	{ "tick", ARG_BOOL, "Blinks the colon, or the dot; by default true" },
	{ 0 },
};

static const struct argument countdown_arguments[] = {
	{ "seconds", ARG_DURATION, "How long", 0, SECONDS_MAX },
	{ "until", ARG_TIME, "Or when it ends, as a Unix time or in ISO 8601", 0, 9e9 },
	{ 0 },
};

static const struct argument number_arguments[] = {
	{ "value", ARG_READING, "The number, perhaps with its unit; or a word such as unavailable",
	  -INFINITY, INFINITY, .required = true },
	{ "decimals", ARG_INTEGER, "By default as many as it has and as fit", 0,
	  TM16_DECIMALS_MAX },
	{ "pad", ARG_BOOL, "Fills the display with leading zeros" },
	{ "unit", ARG_TEXT, "Follows the number", 0, UNIT_CHARACTERS_MAX },
	{ "align", ARG_CHOICE, "By default right", .choices = align_names },
	{ 0 },
};

static const struct argument bar_arguments[] = {
	{ "value", ARG_READING, "How full", -INFINITY, INFINITY, .required = true },
	{ "min", ARG_NUMBER, "The value of an empty bar; by default 0", -INFINITY, INFINITY },
	{ "max", ARG_NUMBER, "The value of a full bar; by default 100", -INFINITY, INFINITY },
	{ 0 },
};

static const struct argument animate_arguments[] = {
	{ "frames", ARG_LIST, "Each is a text, or a list as for segments", .required = true },
	{ "interval", ARG_DURATION, "Seconds a frame; by default 0.2", INTERVAL_MIN, INTERVAL_MAX },
	{ "repeat", ARG_INTEGER, "Rounds until it stops on the last frame; 0 for ever", 0, 10000 },
	{ 0 },
};

static const struct argument pixels_arguments[] = {
	{ "pixels", ARG_LIST, "Rows from the top, such as \"#..#\" or [1,0,0,1]",
	  .required = true },
	{ "x", ARG_INTEGER, "Dark columns to the left", 0, TM16_CELLS_MAX - 1 },
	{ "y", ARG_INTEGER, "Dark rows above", 0, TM16_CELL_BITS - 1 },
	{ 0 },
};

const struct operation drawing_operations[] = {
	{ "text", "Shows text or a number", OP_HAS_MAIN, text_arguments, .make = make_text },
	{ "notify", "Covers the display with text for a while", OP_HAS_MAIN | OP_ALERTS,
	  text_arguments, .make = make_text },
	{ "segments", "Shows segments, through the wiring", OP_HAS_MAIN, segments_arguments,
	  .make = make_segments },
	{ "ram", "Writes the chip's RAM, past the wiring", OP_HAS_MAIN, ram_arguments,
	  .make = make_ram },
	{ "clock", "Shows the local time", OP_HAS_MAIN, clock_arguments,
	  .make = content_make_clock },
	{ "countdown", "Counts down, and sends an event at zero", OP_HAS_MAIN, countdown_arguments,
	  .make = content_make_countdown },
	{ "number", "Shows a number, fitted to the digits", OP_HAS_MAIN, number_arguments,
	  .make = content_make_number },
	{ "bar", "Shows a bar graph", OP_HAS_MAIN, bar_arguments, .make = content_make_bar },
	{ "pixels", "Shows a picture on a matrix", OP_HAS_MAIN, pixels_arguments,
	  .make = content_make_pixels },
	{ "animate", "Shows frames one after another", OP_HAS_MAIN, animate_arguments,
	  .make = content_make_animation },
	{ 0 },
};
