/*
 * Reads a list of settings, and remembers which ones were asked for so that the rest can be
 * refused. Each getter leaves its result alone if the key is absent. The first error sticks, so a
 * caller can read many keys and check once.
 */
#ifndef TM16_SETTINGS_H
#define TM16_SETTINGS_H

#include "util/name.h"
#include "util/util.h"

#define TM16_SETTINGS_MAX 256
#define TM16_WORD_SIZE 24

struct tm16_settings {
	const struct tm16_setting *items;
	size_t count;
	bool used[TM16_SETTINGS_MAX];
	struct tm16_error *error;
	int status;
};

/* Case is ignored, except that glyph.a is not glyph.A. */
bool tm16_keys_equal(const char *a, const char *b);
#define TM16_GLYPH_PREFIX "glyph."

/* Refuses a key that is given twice, and more than TM16_SETTINGS_MAX of them. */
void tm16_settings_init(struct tm16_settings *settings, const struct tm16_setting *items,
			size_t count, struct tm16_error *error);

void tm16_settings_fail(struct tm16_settings *settings, const char *key, const char *format, ...)
	PRINTF_LIKE(3, 4);

/* Refuses the first key that nobody asked for. Returns the status. */
int tm16_settings_finish(struct tm16_settings *settings);

/* The value, or NULL. */
const char *tm16_settings_get(struct tm16_settings *settings, const char *key);

/* The next setting from `*index` on whose key has this prefix, or NULL. */
const struct tm16_setting *tm16_settings_next(struct tm16_settings *settings, const char *prefix,
					      size_t *index);

/* These return true if the key was given and its value is valid. `choices` ends with NULL. */
bool tm16_settings_get_string(struct tm16_settings *settings, const char *key, char *out,
			      size_t size);
bool tm16_settings_get_unsigned(struct tm16_settings *settings, const char *key, unsigned min,
				unsigned max, unsigned *out);
bool tm16_settings_get_number(struct tm16_settings *settings, const char *key, double min,
			      double max, double *out);
bool tm16_settings_get_bool(struct tm16_settings *settings, const char *key, bool *out);
bool tm16_settings_get_choice(struct tm16_settings *settings, const char *key,
			      const char *const *choices, unsigned *out);

/* Takes the next word of a list with spaces or commas between. A word too long ends in "...". */
bool tm16_next_word(const char **list, char *word, size_t size);

#endif
