/* What the datasheets say about each chip. */
#ifndef TM16_CHIP_H
#define TM16_CHIP_H

#include "chip/keypad.h"

/* Each has a file in driver/. */
enum tm16_command_set {
	TM16_COMMANDS_TM1624,
	TM16_COMMANDS_TM1650,
};

struct tm16_chip {
	const char *name;
	const char *other_names[2];
	const struct tm16_protocol *protocol;
	const struct tm16_keypad *keypad;
	enum tm16_command_set commands;

	unsigned max_khz;
	unsigned default_khz;

	unsigned grids;
	unsigned bytes_per_grid;
	/* The number of grids in the smallest display mode; 0 if the chip has no modes. */
	unsigned min_grids;
	/* The command for each mode, from the smallest. */
	uint8_t modes[4];
	/*
	 * SEG s and GRID g are the same pin if s + g equals this. With 19, SEG14 is also GRID5. It
	 * is 0 if no pin is shared.
	 */
	unsigned shared_pin_sum;
	/* Pins in each charlieplexed group; 0 if the chip has plain SEG and GRID pins. */
	unsigned charlieplex_pins;

	/* The most data bytes that may follow one address command. */
	unsigned max_burst;
	/* Bit n is set if there is a pin for SEG n+1. */
	uint16_t segs;
	bool has_data_command;
	bool lacks_fixed_address;
	bool has_open_detect;
	/* Boards are known whose acknowledge cannot be read, so the default is `ack = no`. */
	bool ack_is_optional;

	/* For the TM1650's commands: GRID1's register, and the control byte for each brightness. */
	uint8_t first_register;
	uint8_t levels[TM16_BRIGHTNESS_MAX + 1];
	bool loads_only_while_on;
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
