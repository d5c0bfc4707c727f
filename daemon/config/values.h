/* Getters for the kinds of value that only the daemon's config has. */
#ifndef VALUES_H
#define VALUES_H

#include <limits.h>

#include "util/settings.h"

#define CONFIG_VALUE_SIZE 200

/* A relative path starts at the config file's directory. */
void config_resolve_path(char path[PATH_MAX], const char *config_path, const char *value);

/* The value, the fallback if there is none, or NULL for "off". */
const char *config_get_unless_off(struct tm16_settings *settings, const char *key,
				  const char *fallback);

/* The contents of the file that the key names, for the caller to free; or NULL. */
char *config_get_secret(struct tm16_settings *settings, const char *config_path, const char *key);

/* In seconds. Leaves `out` alone if the key is absent. */
void config_get_duration(struct tm16_settings *settings, const char *key, double min, double max,
			 double *out);

#endif
