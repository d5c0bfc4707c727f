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
	/*
	 * For decode_bitmap(): a byte covers two KS lines, and bits[half][k] is the bit for K line
	 * k + 1 on the first or the second of them.
	 */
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
	/* The number of grids in the smallest display mode; 0 if the chip has no modes. */
	unsigned min_grids;
	/*
	 * SEG s and GRID g are the same pin if s + g equals this. With 19, SEG14 is also GRID5. It
	 * is 0 if no pin is shared.
	 */
	unsigned shared_pin_sum;
	/* Pins in each charlieplexed group; 0 if the chip has plain SEG and GRID pins. */
	unsigned charlieplex_pins;

	/* The most data bytes that may follow one address command. */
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
