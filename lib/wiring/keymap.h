/* The keys of a panel, by name. */
#ifndef TM16_KEYMAP_H
#define TM16_KEYMAP_H

#include "chip/chip.h"
#include "util/settings.h"

struct tm16_keymap {
	/* By the number of the key's TM16_KEY() bit; empty where there is no key. */
	char names[TM16_KEYS_MAX][TM16_NAME_SIZE];
	struct {
		uint8_t ks, k;
	} pins[TM16_KEYS_MAX];
	uint32_t mask;
	/* How many key bytes must be read to see them all. */
	unsigned bytes;
	/* Keys were named, but there is no line to read them on, and no `keys = no`. */
	bool left_out;
};

#define TM16_KEYS_LEFT_OUT                                                                         \
	"names keys, but reads none: that takes dout or dio, and din only writes. "                \
	"To do without them, add keys = no"

/* If `readable` is false, the settings are still checked, but the map is left empty. */
void tm16_keymap_read(struct tm16_keymap *keys, const struct tm16_chip *chip, bool readable,
		      struct tm16_settings *settings);

/* The key's number, or -1. */
int tm16_keymap_find(const struct tm16_keymap *keys, const char *name);

#endif
