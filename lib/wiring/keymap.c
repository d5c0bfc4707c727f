#include <string.h>
#include <strings.h>

#include "util/parse.h"
#include "wiring/keymap.h"

static char *add_key(struct tm16_keymap *keys, const struct tm16_keypad *keypad, unsigned ks,
		     unsigned k)
{
	int key = __builtin_ctz(tm16_key_bit(ks, k));

	keys->mask |= BIT(key);
	keys->pins[key].ks = (uint8_t)ks;
	keys->pins[key].k = (uint8_t)k;
	keys->bytes = (unsigned)max_u64(keys->bytes, (ks - 1) / keypad->ks_per_byte + 1);
	return keys->names[key];
}

static void read_key(struct tm16_keymap *keys, const struct tm16_chip *chip,
		     struct tm16_settings *settings, const struct tm16_setting *item)
{
	const struct tm16_keypad *keypad = chip->keypad;
	const char *name = item->key + strlen("key.");
	unsigned ks, k;

	if (!keypad) {
		tm16_settings_fail(settings, item->key, "the %s has no keys", chip->name);
	} else if (!tm16_name_is_valid(name)) {
		tm16_settings_fail(settings, item->key, "a key's name must be " TM16_NAME_RULE);
	} else if (!tm16_parse_pair(item->value, ':', &ks, &k) || ks < keypad->ks.first ||
		   ks > keypad->ks.last || k < keypad->k.first || k > keypad->k.last) {
		tm16_settings_fail(settings, item->key,
				   "%s must be KS:K, from %u:%u to %u:%u on the %s, not \"%s\"",
				   item->key, keypad->ks.first, keypad->k.first, keypad->ks.last,
				   keypad->k.last, chip->name, item->value);
	} else {
		char *slot = add_key(keys, keypad, ks, k);

		if (slot[0])
			tm16_settings_fail(settings, item->key, "%u:%u is already key.%s", ks, k,
					   slot);
		tm16_format(slot, TM16_NAME_SIZE, "%s", name);
	}
}

static void add_all_keys(struct tm16_keymap *keys, const struct tm16_keypad *keypad)
{
	for (unsigned ks = keypad->ks.first; ks <= keypad->ks.last; ks++) {
		for (unsigned k = keypad->k.first; k <= keypad->k.last; k++)
			tm16_format(add_key(keys, keypad, ks, k), TM16_NAME_SIZE, "ks%uk%u", ks, k);
	}
}

void tm16_keymap_read(struct tm16_keymap *keys, const struct tm16_chip *chip, bool readable,
		      struct tm16_settings *settings)
{
	const struct tm16_setting *item;
	bool scan_unnamed = true;

	tm16_settings_get_bool(settings, "keys", &scan_unnamed);
	for (size_t i = 0; (item = tm16_settings_next(settings, "key.", &i));)
		read_key(keys, chip, settings, item);

	bool has_named = keys->mask;

	if (!has_named && scan_unnamed && chip->keypad)
		add_all_keys(keys, chip->keypad);
	if (readable)
		return;

	memset(keys, 0, sizeof(*keys));
	keys->left_out = has_named && scan_unnamed;
}

int tm16_keymap_find(const struct tm16_keymap *keys, const char *name)
{
	for (int key = 0; key < TM16_KEYS_MAX; key++) {
		if (keys->mask & BIT(key) && strcasecmp(keys->names[key], name) == 0)
			return key;
	}
	return -1;
}
