#include <stdlib.h>

#include "api/bounds.h"
#include "base/json.h"

static void *allocate(size_t size)
{
	return must(malloc(size));
}

void json_setup(void)
{
	json_set_alloc_funcs(allocate, free);
}

/* jansson recurses as deep as the text does, so this is checked first. */
static bool is_too_deep(const char *text, size_t length)
{
	bool in_string = false;
	int depth = 0;

	for (size_t i = 0; i < length && depth <= JSON_DEPTH_MAX; i++) {
		if (in_string && text[i] == '\\')
			i++;
		else if (text[i] == '"')
			in_string = !in_string;
		else if (!in_string && (text[i] == '{' || text[i] == '['))
			depth++;
		else if (!in_string && (text[i] == '}' || text[i] == ']'))
			depth--;
	}
	return depth > JSON_DEPTH_MAX;
}

static json_t *parse(const char *text, size_t length, size_t flags, bool *malformed,
		     struct refusal *refusal)
{
	json_error_t error;

	if (malformed)
		*malformed = false;
	if (is_too_deep(text, length)) {
		refusal_set(refusal, REFUSAL_BAD_REQUEST, "JSON may be nested at most %d deep",
			    JSON_DEPTH_MAX);
		return NULL;
	}

	json_t *value = json_loadb(text, length, flags | JSON_REJECT_DUPLICATES, &error);

	if (value)
		return value;

	enum json_error_code code = json_error_code(&error);

	if (malformed)
		*malformed = code == json_error_invalid_syntax ||
			     code == json_error_premature_end_of_input ||
			     code == json_error_end_of_input_expected;
	refusal_set(refusal, REFUSAL_BAD_REQUEST, "bad JSON at byte %d: %s", error.position,
		    code == json_error_null_character ? "text cannot hold a NUL character"
		    : code == json_error_invalid_utf8 ? "the text is not valid UTF-8"
						      : error.text);
	return NULL;
}

json_t *json_parse(const char *text, size_t length, bool *malformed, struct refusal *refusal)
{
	return parse(text, length, 0, malformed, refusal);
}

json_t *json_parse_any(const char *text, size_t length, bool *malformed, struct refusal *refusal)
{
	return parse(text, length, JSON_DECODE_ANY, malformed, refusal);
}

json_t *json_from_bytes(const uint8_t *bytes, size_t count)
{
	json_t *list = json_array();

	for (size_t i = 0; i < count; i++)
		json_array_append_new(list, json_integer(bytes[i]));
	return list;
}

json_t *json_from_words(const char *const *words)
{
	json_t *list = json_array();

	for (; *words; words++)
		json_array_append_new(list, json_string(*words));
	return list;
}

json_t *json_ensure_object(json_t *parent, const char *key)
{
	if (!json_is_object(json_object_get(parent, key)))
		json_put(parent, key, json_object());
	return json_object_get(parent, key);
}
