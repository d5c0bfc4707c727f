/* How each chip reports its keys. */
#ifndef TM16_KEYPAD_H
#define TM16_KEYPAD_H

#include "util/util.h"

/* The K lines that TM16_KEY() has room for. */
#define TM16_K_MAX 3
#define TM16_KEYS_MAX 30
#define TM16_KEY_BYTES_MAX 5

struct tm16_keypad {
	/* The lines that the chip has, by the numbers in its datasheet. */
	struct {
		unsigned first, last;
	} ks, k;
	unsigned ks_per_byte;
	/* Turns the byte at `index` into keys. False if no working chip would send it. */
	bool (*decode)(const struct tm16_keypad *keypad, unsigned index, uint8_t byte,
		       uint32_t *keys);
	/*
	 * For decode_bitmap(): a byte covers two KS lines, and bits[half] has the bit of each K
	 * line on the first or the second of them.
	 */
	uint8_t bits[2][TM16_K_MAX];
	/* Bits that a working chip never sets. */
	uint8_t never_set;
};

extern const struct tm16_keypad tm16_keys_tm1623c, tm16_keys_tm1628, tm16_keys_fd628,
	tm16_keys_tm1638, tm16_keys_tm1618, tm16_keys_tm1630, tm16_keys_fd620, tm16_keys_tm1639,
	tm16_keys_tm1637, tm16_keys_tm1651, tm16_keys_hbs658, tm16_keys_tm1650;

static inline uint32_t tm16_key_bit(unsigned ks, unsigned k)
{
	return k > TM16_K_MAX ? TM16_KEY_K4(ks) : TM16_KEY(ks, k);
}

static inline unsigned tm16_keypad_count(const struct tm16_keypad *keypad)
{
	return (keypad->ks.last - keypad->ks.first + 1) * (keypad->k.last - keypad->k.first + 1);
}

#endif
