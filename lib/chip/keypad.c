#include "chip/keypad.h"

/* A line with no chip on it reads as all ones, whatever the datasheet says about spare bits. */
static bool decode_bitmap(const struct tm16_keypad *keypad, unsigned index, uint8_t byte,
			  uint32_t *keys)
{
	for (unsigned half = 0; half < 2; half++) {
		for (unsigned k = keypad->k.first; k <= keypad->k.last; k++) {
			if (byte & BIT(keypad->bits[half][k - keypad->k.first]))
				*keys |= TM16_KEY(2 * index + half + 1, k);
		}
	}
	return byte != 0xff && !(byte & keypad->never_set);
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

	if (k < 1 || k > keypad->k.last)
		return code == 0;

	*keys |= TM16_KEY((code & 7) + 1, k);
	return true;
}

/*
 * A pressed key is 01rrr1cc, for KI line r + 1 on DIG line c + 1. An r of 7 stands for KI1 and KI2
 * together. All ones is no key, since the acknowledge decides whether the chip is there.
 */
static bool decode_row_and_column(const struct tm16_keypad *keypad, unsigned index, uint8_t byte,
				  uint32_t *keys)
{
	unsigned ki = (byte >> 3 & 7) + 1, dig = (byte & 3) + 1;

	if ((byte & 0xc4) != 0x44)
		return byte < 0x40 || byte == 0xff;

	*keys |= ki > keypad->ks.last ? tm16_key_bit(1, dig) | tm16_key_bit(2, dig)
				      : tm16_key_bit(ki, dig);
	return true;
}

#define BITMAP .ks_per_byte = 2, .decode = decode_bitmap
#define SCAN_CODE .ks_per_byte = 8, .decode = decode_scan_code

const struct tm16_keypad tm16_keys_tm1623c = {
	.ks = { 1, 10 },
	.k = { 1, 3 },
	BITMAP,
	.bits = { { 0, 1, 2 }, { 3, 4, 5 } },
	.never_set = 0xc0,
};

const struct tm16_keypad tm16_keys_tm1628 = {
	.ks = { 1, 10 },
	.k = { 1, 2 },
	BITMAP,
	.bits = { { 0, 1 }, { 3, 4 } },
	.never_set = 0xc0,
};

const struct tm16_keypad tm16_keys_fd628 = {
	.ks = { 1, 10 },
	.k = { 1, 2 },
	BITMAP,
	.bits = { { 0, 1 }, { 3, 4 } },
};

const struct tm16_keypad tm16_keys_tm1638 = {
	.ks = { 1, 8 },
	.k = { 1, 3 },
	BITMAP,
	.bits = { { 2, 1, 0 }, { 6, 5, 4 } },
	.never_set = 0x88,
};

const struct tm16_keypad tm16_keys_tm1618 = {
	.ks = { 1, 5 },
	.k = { 2, 2 },
	BITMAP,
	.bits = { { 1 }, { 4 } },
	.never_set = 0xc0,
};

const struct tm16_keypad tm16_keys_tm1630 = {
	.ks = { 2, 8 },
	.k = { 2, 2 },
	BITMAP,
	.bits = { { 1 }, { 4 } },
	.never_set = 0xc0,
};

const struct tm16_keypad tm16_keys_fd620 = {
	.ks = { 1, 7 },
	.k = { 1, 1 },
	BITMAP,
	.bits = { { 0 }, { 3 } },
	.never_set = 0xc0,
};

/* K counts from 1, so the pin K0 is number 2. */
const struct tm16_keypad tm16_keys_tm1639 = {
	.ks = { 1, 4 },
	.k = { 1, 2 },
	BITMAP,
	.bits = { { 2, 3 }, { 6, 7 } },
};

const struct tm16_keypad tm16_keys_tm1637 = { .ks = { 1, 8 }, .k = { 1, 2 }, SCAN_CODE };
const struct tm16_keypad tm16_keys_tm1651 = { .ks = { 1, 7 }, .k = { 1, 1 }, SCAN_CODE };
const struct tm16_keypad tm16_keys_hbs658 = { .ks = { 1, 8 }, .k = { 1, 1 }, SCAN_CODE };

const struct tm16_keypad tm16_keys_tm1650 = {
	.ks = { 1, 7 },
	.k = { 1, 4 },
	.ks_per_byte = 7,
	.decode = decode_row_and_column,
};
