#include <strings.h>

#include "chip/chip.h"
#include "chip/protocol.h"

#define SEGS(first, last) (BIT(last) - BIT((first)-1))

#define USUAL_CLOCK .max_khz = 1000, .default_khz = 250

/* Each grid is one byte of RAM. */
#define BYTE_GRIDS(count, seg_count)                                                               \
	.grids = (count), .bytes_per_grid = 1, .segs = SEGS(1, seg_count)

/* The chip has an STB pin, and two bytes of RAM for each grid. */
#define STROBED(count, seg_pins)                                                                   \
	.protocol = &tm16_protocol_strobe, USUAL_CLOCK, .grids = (count), .bytes_per_grid = 2,     \
	.segs = (seg_pins), .max_burst = 2 * (count), .has_data_command = true

/* The modes start at four grids, and each further grid takes the highest SEG pin. */
#define MODES(...) .min_grids = 4, .shared_pin_sum = 19, .modes = { __VA_ARGS__ }

#define LIKE_TM1624 STROBED(7, SEGS(1, 14)), MODES(0, 1, 2, 3)
#define LIKE_FM1624 STROBED(7, SEGS(1, 10) | SEGS(12, 14)), MODES(0, 1, 2, 3)

/* The default clock suits modules with 10 nF on their lines. */
#define LIKE_TM1637(count, seg_count)                                                              \
	.protocol = &tm16_protocol_two_wire_ack, .max_khz = 500, .default_khz = 50,                \
	BYTE_GRIDS(count, seg_count), .max_burst = (count), .has_data_command = true

/* The last grid's register is always 0x6e. */
#define LIKE_TM1650(count, seg_count)                                                              \
	.protocol = &tm16_protocol_msb_first, .commands = TM16_COMMANDS_TM1650, .max_khz = 1000,   \
	.default_khz = 100, BYTE_GRIDS(count, seg_count), .first_register = 0x70 - 2 * (count)

#define TM1650                                                                                     \
	LIKE_TM1650(4, 8), .keypad = &tm16_keys_tm1650,                                            \
			   .levels = { 0x11, 0x21, 0x31, 0x41, 0x51, 0x61, 0x71, 0x01 }

/* clang-format off */
const struct tm16_chip tm16_chips[] = {
	{ "tm1624", LIKE_TM1624 },
	{ "fm1624", LIKE_FM1624 },
	{ "tm1623c", { "tm1623" }, LIKE_TM1624, .keypad = &tm16_keys_tm1623c },
	{ "tm1646", .protocol = &tm16_protocol_two_wire, USUAL_CLOCK, BYTE_GRIDS(18, 8),
	  .charlieplex_pins = 9, .max_burst = 16, .has_open_detect = true },
	{ "tm1628", { "aip1628", "tm1668" }, LIKE_FM1624, .keypad = &tm16_keys_tm1628 },
	{ "tm1638", STROBED(8, SEGS(1, 10)), .keypad = &tm16_keys_tm1638 },
	{ "tm1637", LIKE_TM1637(6, 8), .keypad = &tm16_keys_tm1637 },
	{ "tm1640", { "aip1640" }, .protocol = &tm16_protocol_two_wire, USUAL_CLOCK,
	  BYTE_GRIDS(16, 8), .max_burst = 16, .has_data_command = true },

	{ "fd628", { "pt6964" }, LIKE_FM1624, .keypad = &tm16_keys_fd628 },
	{ "tm1616", STROBED(4, SEGS(1, 7)), MODES(0) },
	{ "tm1618", { "aip1618" }, STROBED(7, SEGS(1, 5) | SEGS(12, 14)), MODES(0, 1, 2, 3),
	  .keypad = &tm16_keys_tm1618 },
	{ "tm1620", STROBED(6, SEGS(1, 8) | SEGS(13, 14)), MODES(0, 1, 2) },
	{ "tm1630", STROBED(5, SEGS(2, 8) | SEGS(14, 14)), MODES(0, 3),
	  .keypad = &tm16_keys_tm1630 },
	/* Its datasheet says SEG8 for the pin that has the bit of SEG14. */
	{ "fd620", STROBED(5, SEGS(1, 7) | SEGS(14, 14)), MODES(0, 1),
	  .keypad = &tm16_keys_fd620, .lacks_fixed_address = true },
	{ "tm1629a", STROBED(8, SEGS(1, 16)) },
	{ "tm1639", STROBED(8, SEGS(1, 4) | SEGS(9, 12)), .keypad = &tm16_keys_tm1639 },

	{ "tm1651", LIKE_TM1637(4, 7), .keypad = &tm16_keys_tm1651 },
	{ "hbs658", LIKE_TM1637(5, 8), .keypad = &tm16_keys_hbs658 },

	{ "tm1650", { "aip650" }, TM1650 },
	{ "fd650", TM1650, .ack_is_optional = true },
	/* It has three levels. The fourth value, 0x61, would turn its current limit off. */
	{ "fd655", LIKE_TM1650(5, 7), .ack_is_optional = true, .loads_only_while_on = true,
	  .levels = { 0x21, 0x21, 0x21, 0x41, 0x41, 0x41, 0x01, 0x01 } },
	{ "fd6551", LIKE_TM1650(5, 7), .ack_is_optional = true,
	  .levels = { 0x0f, 0x0d, 0x0b, 0x09, 0x07, 0x05, 0x03, 0x01 } },
};
/* clang-format on */

const size_t tm16_chip_count = ARRAY_SIZE(tm16_chips);

static bool is_called(const struct tm16_chip *chip, const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(chip->other_names) && chip->other_names[i]; i++) {
		if (strcasecmp(chip->other_names[i], name) == 0)
			return true;
	}
	return strcasecmp(chip->name, name) == 0;
}

const struct tm16_chip *tm16_chip_find(const char *name)
{
	for (size_t i = 0; i < tm16_chip_count; i++) {
		if (is_called(&tm16_chips[i], name))
			return &tm16_chips[i];
	}
	return NULL;
}
