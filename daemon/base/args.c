#include <stdlib.h>
#include <string.h>

#include "base/args.h"
#include "base/moment.h"

const char *args_get_text(const json_t *args, const char *name, const char *fallback)
{
	const char *text = json_string_value(json_object_get(args, name));

	return text ? text : fallback;
}

double args_get_number(const json_t *args, const char *name, double fallback)
{
	const json_t *value = json_object_get(args, name);

	return value ? json_number_value(value) : fallback;
}

unsigned args_get_unsigned(const json_t *args, const char *name, unsigned fallback)
{
	return (unsigned)args_get_number(args, name, fallback);
}

uint64_t args_get_duration(const json_t *args, const char *name, uint64_t fallback_ns)
{
	const json_t *value = json_object_get(args, name);

	return value ? ns_from_seconds(json_number_value(value)) : fallback_ns;
}

bool args_get_bool(const json_t *args, const char *name, bool fallback)
{
	const json_t *value = json_object_get(args, name);

	return value ? json_is_true(value) : fallback;
}

bool args_get_switch(const json_t *args, const char *name, bool present, bool fallback)
{
	return args_get_text(args, name, NULL) ? !present : args_get_bool(args, name, fallback);
}

unsigned args_get_level(const json_t *args, const char *name, unsigned present, unsigned max)
{
	const char *step = args_get_text(args, name, NULL);

	if (!step)
		return args_get_unsigned(args, name, present);
	return (unsigned)fmin(fmax((double)present + (double)strtol(step, NULL, 10), 0), max);
}

struct tm16_reading args_get_reading(const json_t *args, const char *name)
{
	const char *text = args_get_text(args, name, NULL);
	struct tm16_reading reading = { args_get_number(args, name, 0) };

	if (text)
		tm16_parse_reading(&reading, text);
	return reading;
}

unsigned args_get_choice(const json_t *args, const char *name, const char *const *choices,
			 unsigned fallback)
{
	const char *word = args_get_text(args, name, "");

	for (unsigned i = 0; choices[i]; i++) {
		if (strcmp(choices[i], word) == 0)
			return i;
	}
	return fallback;
}
