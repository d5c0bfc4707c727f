/* What the datasheets say about each chip. */
#ifndef TM16_CHIP_H
#define TM16_CHIP_H

#include "util/util.h"

#define TM16_K_MAX 3
#define TM16_KEYS_MAX 30
#define TM16_KEY_BYTES_MAX 5

struct tm16_keypad {
	unsigned ks_count;
	unsigned k_count;
	unsigned ks_per_byte;
	/* Turns the byte at `index` into keys. False if no working chip would send it. */
	bool (*decode)(const struct tm16_keypad *keypad, unsigned index, uint8_t byte,
		       uint32_t *keys);
	/* Where a byte is a bitmap: the bit of each K line, for the byte's two KS lines. */
	uint8_t bits[2][TM16_K_MAX];
	/* Bits that a working chip never sets. */
	uint8_t never_set;
};

struct tm16_chip {
	const char *name;
	const struct tm16_protocol *protocol;
	const struct tm16_keypad *keypad;

	unsigned max_khz;
	unsigned default_khz;

	unsigned grids;
	unsigned bytes_per_grid;
	/* Bit n is set if there is a pin for SEG n+1. */
	uint16_t segs;
	/* The grids of display mode 0; 0 if the chip has no modes. */
	unsigned min_grids;
	/* SEG s and GRID g are one pin where s + g is this; 0 if no pin is shared. */
	unsigned shared_pin_sum;
	/* Pins in each charlieplexed group; 0 if the chip has plain SEG and GRID pins. */
	unsigned charlieplex_pins;

	/* Data bytes that one address may be followed by. */
	unsigned max_burst;
	bool has_data_command;
	bool has_open_detect;
};

extern const struct tm16_chip tm16_chips[];
extern const size_t tm16_chip_count;

const struct tm16_chip *tm16_chip_find(const char *name);

static inline unsigned tm16_chip_ram_size(const struct tm16_chip *chip)
{
	return chip->grids * chip->bytes_per_grid;
}

/* A chip without modes always scans all its grids. */
static inline unsigned tm16_chip_least_grids(const struct tm16_chip *chip)
{
	return chip->min_grids ? chip->min_grids : chip->grids;
}

#endif
