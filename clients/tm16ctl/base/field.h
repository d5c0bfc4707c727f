/* Reads the fields of a JSON object, any of which may be missing. */
#ifndef FIELD_H
#define FIELD_H

#include <jansson.h>
#include <stdbool.h>
#include <string.h>

/* The string under `key`, or "" if there is none. */
static inline const char *field(const json_t *object, const char *key)
{
	const char *value = json_string_value(json_object_get(object, key));

	return value ? value : "";
}

static inline bool field_is(const json_t *object, const char *key, const char *value)
{
	return strcmp(field(object, key), value) == 0;
}

/* The whole number under `key`, or 0 if there is none. */
static inline json_int_t number_field(const json_t *object, const char *key)
{
	return json_integer_value(json_object_get(object, key));
}

#endif
