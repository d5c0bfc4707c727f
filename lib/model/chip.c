/* The chips that the model knows, their keys, and which bits reach their LEDs. */
#include <errno.h>
#include <string.h>

#include "model/sim.h"

static uint8_t keys_of_tm1623c(uint32_t closed, unsigned index)
{
	return closed >> 6 * index & 0x3f;
}

static uint8_t keys_of_tm1628(uint32_t closed, unsigned index)
{
	return closed >> 6 * index & 0x1b;
}

static uint8_t keys_of_tm1638(uint32_t closed, unsigned index)
{
	static const uint8_t k3_first[] = { 0, 4, 2, 6, 1, 5, 3, 7 };

	return k3_first[closed >> 6 * index & 7] | k3_first[closed >> (6 * index + 3) & 7] << 4;
}

static uint8_t keys_of_tm1637(uint32_t closed, unsigned index)
{
	for (unsigned sg = 0; sg < 8; sg++) {
		if (closed >> 3 * sg & 1)
			return 0xf7 - sg;
		if (closed >> 3 * sg & 2)
			return 0xef - sg;
	}
	return 0xff;
}

static uint8_t keys_on_k1(uint32_t closed, unsigned index)
{
	return closed >> 6 * index & 0x09;
}

static uint8_t keys_on_k2(uint32_t closed, unsigned index)
{
	return closed >> 6 * index & 0x12;
}

static uint8_t keys_of_tm1639(uint32_t closed, unsigned index)
{
	return (closed >> 6 * index & 3) << 2 | (closed >> (6 * index + 3) & 3) << 6;
}

static bool is_closed(uint32_t closed, unsigned ki, unsigned dig)
{
	return closed & (dig == 4 ? TM16_KEY_K4(ki) : TM16_KEY(ki, dig));
}

/* KI1 and KI2 on one DIG line come first, and then the key with the lowest code. */
static uint8_t keys_of_tm1650(uint32_t closed, unsigned index)
{
	for (unsigned dig = 1; dig <= 4; dig++) {
		if (is_closed(closed, 1, dig) && is_closed(closed, 2, dig))
			return 0x7b + dig;
	}
	for (unsigned key = 0; key < 28; key++) {
		if (is_closed(closed, key / 4 + 1, key % 4 + 1))
			return 0x44 + 8 * (key / 4) + key % 4;
	}
	return 0x2e;
}

#define FOUR_TO_SEVEN .modes = { 4, 5, 6, 7 }, .has_data_command = true
#define KEYS(count, function) .key_bytes = (count), .key_byte = (function)
#define TM1650_LEVELS .levels = { 0x11, 0x21, 0x31, 0x41, 0x51, 0x61, 0x71, 0x01 }

/* clang-format off */
static const struct tm16_sim_chip chips[] = {
	/*                                 RAM burst pulse period wait SEG pins */
	{ "tm1624",  TM16_SIM_STROBE,       14, 14,  500,  1000,     0, 0x3fff,
	  FOUR_TO_SEVEN, .any_mode_blanks = true },
	{ "fm1624",  TM16_SIM_STROBE,       14, 14,  400,  1000,     0, 0x3bff,
	  FOUR_TO_SEVEN },
	{ "tm1623c", TM16_SIM_STROBE,       14, 14,  400,  1000,  1000, 0x3fff,
	  FOUR_TO_SEVEN, KEYS(5, keys_of_tm1623c) },
	{ "tm1646",  TM16_SIM_TWO_WIRE,     18, 16,  400,  1000,     0, 0xff,
	  .has_open_detect = true },
	{ "tm1628",  TM16_SIM_STROBE,       14, 14,  500,  1000,  2000, 0x3bff,
	  FOUR_TO_SEVEN, KEYS(5, keys_of_tm1628) },
	{ "tm1638",  TM16_SIM_STROBE,       16, 16,  400,  1000,  2000, 0x03ff,
	  .has_data_command = true, KEYS(4, keys_of_tm1638) },
	{ "tm1637",  TM16_SIM_TWO_WIRE_ACK,  6,  6,  400,  2000,     0, 0xff,
	  .has_data_command = true, KEYS(1, keys_of_tm1637) },
	{ "tm1640",  TM16_SIM_TWO_WIRE,     16, 16,  400,  1000,     0, 0xff,
	  .has_data_command = true },
	{ "fd628",   TM16_SIM_STROBE,       14, 14,  500,  1000,  1000, 0x3bff,
	  FOUR_TO_SEVEN, KEYS(5, keys_of_tm1628) },
	{ "tm1616",  TM16_SIM_STROBE,        8,  8,  400,  1000,     0, 0x007f,
	  .modes = { 4 }, .has_data_command = true },
	{ "tm1618",  TM16_SIM_STROBE,       14, 14,  400,  1000,  1000, 0x381f,
	  FOUR_TO_SEVEN, KEYS(3, keys_on_k2) },
	{ "tm1620",  TM16_SIM_STROBE,       12, 12,  500,  1000,     0, 0x30ff,
	  .modes = { 4, 5, 6 }, .has_data_command = true, .any_mode_blanks = true },
	{ "tm1630",  TM16_SIM_STROBE,       10, 10,  500,  1000,  2000, 0x20fe,
	  .modes = { 4, 0, 0, 5 }, .has_data_command = true, .any_mode_blanks = true,
	  KEYS(4, keys_on_k2) },
	{ "fd620",   TM16_SIM_STROBE,       10, 10,  400,  1000,  1000, 0x207f,
	  .modes = { 4, 5 }, .has_data_command = true, .only_increments = true,
	  KEYS(4, keys_on_k1) },
	{ "tm1629a", TM16_SIM_STROBE,       16, 16,  500,  1000,     0, 0xffff,
	  .has_data_command = true },
	{ "tm1639",  TM16_SIM_STROBE,       16, 16,  400,  1000,  2000, 0x0f0f,
	  .has_data_command = true, KEYS(2, keys_of_tm1639) },
	{ "tm1651",  TM16_SIM_TWO_WIRE_ACK,  4,  4,  400,  2000,     0, 0x7f,
	  .has_data_command = true, KEYS(1, keys_of_tm1637) },
	{ "hbs658",  TM16_SIM_TWO_WIRE_ACK,  5,  5,  400,  1000,     0, 0xff,
	  .has_data_command = true, KEYS(1, keys_of_tm1637) },
	{ "tm1650",  TM16_SIM_TWO_WIRE_ACK,  4,  1,  100,   250,     0, 0xff,
	  .like_tm1650 = true, TM1650_LEVELS, KEYS(1, keys_of_tm1650) },
	{ "fd650",   TM16_SIM_TWO_WIRE_ACK,  4,  1,  100,   250,     0, 0xff,
	  .like_tm1650 = true, TM1650_LEVELS, KEYS(1, keys_of_tm1650) },
	{ "fd655",   TM16_SIM_TWO_WIRE_ACK,  5,  1,  100,   500,     0, 0x7f,
	  .like_tm1650 = true, .levels = { [2] = 0x21, [5] = 0x41, [7] = 0x01 } },
	{ "fd6551",  TM16_SIM_TWO_WIRE_ACK,  5,  1,  400,  1000,     0, 0x7f,
	  .like_tm1650 = true, .levels = { 0x0f, 0x0d, 0x0b, 0x09, 0x07, 0x05, 0x03, 0x01 } },
};
/* clang-format on */

int tm16_sim_init(struct tm16_sim *sim, const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(chips); i++) {
		if (strcmp(chips[i].name, name) != 0)
			continue;

		*sim = (struct tm16_sim){
			.chip = &chips[i],
			.unwritten = BIT(chips[i].ram_size) - 1,
			.grids = chips[i].modes[0] ? 7 : 0,
			.pins = { true, true, true },
		};
		for (unsigned address = 0; address < chips[i].ram_size; address++)
			sim->ram[address] = (uint8_t)(0xa5 + 73 * address);
		return 0;
	}
	return -ENOENT;
}

void tm16_sim_fault(struct tm16_sim *sim, const char *what)
{
	sim->faults++;
	sim->last_fault = what;
}

void tm16_sim_get_driven(const struct tm16_sim *sim, uint8_t ram[TM16_RAM_MAX])
{
	unsigned width = sim->chip->bus == TM16_SIM_STROBE ? 2 : 1;
	unsigned scanned = sim->grids ? 2 * sim->grids : sim->chip->ram_size;
	unsigned segs = sim->chip->segs;

	/* Each grid past the fourth takes the pin of the highest segment. */
	if (sim->grids)
		segs &= 0x3fffU >> (sim->grids - 4);
	for (unsigned address = 0; address < TM16_RAM_MAX; address++)
		ram[address] =
			address < scanned ? sim->ram[address] & segs >> address % width * 8 : 0;
}
