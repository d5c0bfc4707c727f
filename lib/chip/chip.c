#include <strings.h>

#include "chip/chip.h"
#include "chip/protocol.h"

#define SEGS(count) (BIT(count) - 1)
#define SEG11 BIT(10)

static bool decode_bitmap(const struct tm16_keypad *keypad, unsigned index, uint8_t byte,
			  uint32_t *keys)
{
	for (unsigned half = 0; half < 2; half++) {
		for (unsigned k = 0; k < keypad->k_count; k++) {
			if (byte & BIT(keypad->bits[half][k]))
				*keys |= TM16_KEY(2 * index + half + 1, k + 1);
		}
	}
	return !(byte & keypad->never_set);
}

/*
 * The chip reports one key at a time, in an inverted byte. The low three bits are the number of the
 * key's KS line, and above them is a bit for each K line.
 */
static bool decode_scan_code(const struct tm16_keypad *keypad, unsigned index, uint8_t byte,
			     uint32_t *keys)
{
	unsigned code = byte ^ 0xffU;
	unsigned k = code >> 3;

	if (k < 1 || k > keypad->k_count)
		return code == 0;

	*keys |= TM16_KEY((code & 7) + 1, k);
	return true;
}

static const struct tm16_keypad keys_10_by_3 = {
	.ks_count = 10,
	.k_count = 3,
	.ks_per_byte = 2,
	.decode = decode_bitmap,
	.bits = { { 0, 1, 2 }, { 3, 4, 5 } },
	.never_set = 0xc0,
};

static const struct tm16_keypad keys_10_by_2 = {
	.ks_count = 10,
	.k_count = 2,
	.ks_per_byte = 2,
	.decode = decode_bitmap,
	.bits = { { 0, 1 }, { 3, 4 } },
	.never_set = 0xc0,
};

static const struct tm16_keypad keys_8_by_3 = {
	.ks_count = 8,
	.k_count = 3,
	.ks_per_byte = 2,
	.decode = decode_bitmap,
	.bits = { { 2, 1, 0 }, { 6, 5, 4 } },
	.never_set = 0x88,
};

static const struct tm16_keypad keys_8_by_2 = {
	.ks_count = 8,
	.k_count = 2,
	.ks_per_byte = 8,
	.decode = decode_scan_code,
};

#define USUAL_CLOCK .max_khz = 1000, .default_khz = 250

/* Each grid is one byte of RAM, and has eight segments. */
#define BYTE_GRIDS(count) .grids = (count), .bytes_per_grid = 1, .segs = SEGS(8)

/* These chips have modes of four to seven grids, and differ only in their SEG pins and keys. */
#define LIKE_TM1624                                                                                \
	.protocol = &tm16_protocol_strobe, USUAL_CLOCK, .grids = 7, .bytes_per_grid = 2,           \
	.min_grids = 4, .shared_pin_sum = 19, .max_burst = 14, .has_data_command = true

const struct tm16_chip tm16_chips[] = {
	{ .name = "tm1624", LIKE_TM1624, .segs = SEGS(14) },
	{ .name = "fm1624", LIKE_TM1624, .segs = SEGS(14) & ~SEG11 },
	{ .name = "tm1623c", LIKE_TM1624, .segs = SEGS(14), .keypad = &keys_10_by_3 },
	{
		.name = "tm1646",
		.protocol = &tm16_protocol_two_wire,
		USUAL_CLOCK,
		BYTE_GRIDS(18),
		.charlieplex_pins = 9,
		.max_burst = 16,
		.has_open_detect = true,
	},
	{ .name = "tm1628", LIKE_TM1624, .segs = SEGS(14) & ~SEG11, .keypad = &keys_10_by_2 },
	{
		.name = "tm1638",
		.protocol = &tm16_protocol_strobe,
		.keypad = &keys_8_by_3,
		USUAL_CLOCK,
		.grids = 8,
		.bytes_per_grid = 2,
		.segs = SEGS(10),
		.max_burst = 16,
		.has_data_command = true,
	},
	{
		.name = "tm1637",
		.protocol = &tm16_protocol_two_wire_ack,
		.keypad = &keys_8_by_2,
		.max_khz = 500,
		/* Modules with 10 nF on the lines need 10 µs between any two edges. */
		.default_khz = 25,
		BYTE_GRIDS(6),
		.max_burst = 6,
		.has_data_command = true,
	},
	{
		.name = "tm1640",
		.protocol = &tm16_protocol_two_wire,
		USUAL_CLOCK,
		BYTE_GRIDS(16),
		.max_burst = 16,
		.has_data_command = true,
	},
};

const size_t tm16_chip_count = ARRAY_SIZE(tm16_chips);

const struct tm16_chip *tm16_chip_find(const char *name)
{
	for (size_t i = 0; i < tm16_chip_count; i++) {
		if (strcasecmp(tm16_chips[i].name, name) == 0)
			return &tm16_chips[i];
	}
	return NULL;
}
