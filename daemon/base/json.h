/* jansson, with our limits and our way of writing. */
#ifndef JSON_H
#define JSON_H

#include "base/alloc.h"
#include "base/refusal.h"

/* Makes jansson's allocations as sure as ours. Call once, first. */
void json_setup(void);

/*
 * Parses an object or a list, within the depth limit. On failure, `malformed` (if not NULL) tells
 * text that is no JSON at all from JSON that we do not accept.
 */
json_t *json_parse(const char *text, size_t length, bool *malformed, struct refusal *refusal);
/* The same, for a value of any type. */
json_t *json_parse_any(const char *text, size_t length, bool *malformed, struct refusal *refusal);

/* Appends the value, on one line. */
void json_write(struct buffer *out, json_t *value);
/* Appends the value and a line end, and takes the reference. */
void json_write_line(struct buffer *out, json_t *value);

/* `words` ends with NULL. */
json_t *json_from_words(const char *const *words);
json_t *json_from_bytes(const uint8_t *bytes, size_t count);

/* For keys that are ASCII. Takes the reference to the value. */
static inline void json_put(json_t *object, const char *key, json_t *value)
{
	json_object_set_new_nocheck(object, key, value);
}

/* The object under a key, which is made if there is none. The reference is borrowed. */
json_t *json_ensure_object(json_t *parent, const char *key);

#endif
