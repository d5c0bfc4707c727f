#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/textfile.h"
#include "config/values.h"
#include "util/duration.h"
#include "util/times.h"

void config_resolve_path(char path[PATH_MAX], const char *config_path, const char *value)
{
	const char *slash = strrchr(config_path, '/');
	int directory = value[0] == '/' || !slash ? 0 : (int)(slash + 1 - config_path);

	if (snprintf(path, PATH_MAX, "%.*s%s", directory, config_path, value) >= PATH_MAX)
		path[0] = '\0';
}

char *config_get_secret(struct tm16_settings *settings, const char *config_path, const char *key)
{
	char value[CONFIG_VALUE_SIZE], path[PATH_MAX];
	const char *problem;

	if (!tm16_settings_get_string(settings, key, value, sizeof(value)))
		return NULL;

	config_resolve_path(path, config_path, value);

	char *secret = secret_read(path, &problem);

	if (!secret)
		tm16_settings_fail(settings, key, "cannot use %s %s: %s", key, path, problem);
	return secret;
}

const char *config_get_unless_off(struct tm16_settings *settings, const char *key,
				  const char *fallback)
{
	const char *value = tm16_settings_get(settings, key);

	if (value && !value[0])
		tm16_settings_fail(settings, key, "%s is empty; write \"off\" for none", key);
	if (!value)
		return fallback;
	return strcasecmp(value, "off") == 0 || strcasecmp(value, "no") == 0 ||
			       strcasecmp(value, "false") == 0
		       ? NULL
		       : value;
}

void config_get_duration(struct tm16_settings *settings, const char *key, double min, double max,
			 double *out)
{
	const char *value = tm16_settings_get(settings, key);
	double seconds;

	if (!value)
		return;
	if (tm16_parse_any_duration(value, &seconds) && seconds >= min && seconds <= max)
		*out = seconds;
	else
		tm16_settings_fail(
			settings, key,
			"%s must be a duration such as %s, in seconds from %g to %g, not \"%s\"",
			key, TM16_DURATION_FORMS, min, max, value);
}
