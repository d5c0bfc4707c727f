/* An INI file, read whole, with the line of each setting. */
#ifndef INIFILE_H
#define INIFILE_H

#include "base/alloc.h"
#include "config/errors.h"
#include "util/settings.h"

struct section {
	/* What stood between the brackets; empty for the settings before any header. */
	char *title;
	struct origin origin;
	struct tm16_setting settings[TM16_SETTINGS_MAX];
	struct origin origins[TM16_SETTINGS_MAX];
	size_t count;
	/* An error has been reported that cost it a setting, or its header. */
	bool is_damaged, has_bad_header;
	struct section *next;
};

/*
 * Returns the sections, the untitled one first, or NULL. They point to `file`, which names the
 * text in errors. Bad lines are reported and left out. The text is changed.
 */
struct section *inifile_parse(const char *file, struct buffer *text, struct config_error *error);
void inifile_free(struct section *sections);

/* Where a key is set; or where the section starts, if it is not. */
struct origin section_locate(const struct section *section, const char *key);

/* The value, or NULL. */
const char *section_get(const struct section *section, const char *key);

/* The setting's index, or -1. */
int section_find(const struct section *section, const char *key);

#endif
