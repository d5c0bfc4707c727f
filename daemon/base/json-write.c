/*
 * Writes JSON. jansson's own writer guards against loops with a hash table and calls back for each
 * token, which made it a third of the cost of a request.
 */
#include <stdio.h>
#include <string.h>

#include "base/json.h"

/* Enough for a time in milliseconds, and too few to show binary rounding. */
#define READABLE_DIGITS 15
#define EXACT_DIGITS 17

static void write_string(struct buffer *out, const char *text)
{
	const char *plain = text;

	buffer_append(out, "\"", 1);
	for (; *text; text++) {
		if ((unsigned char)*text >= ' ' && *text != '"' && *text != '\\')
			continue;

		buffer_append(out, plain, (size_t)(text - plain));
		buffer_printf(out, *text >= ' ' ? "\\%c" : "\\u%04x", *text);
		plain = text + 1;
	}
	buffer_append(out, plain, (size_t)(text - plain));
	buffer_append(out, "\"", 1);
}

static void write_number(struct buffer *out, const json_t *value, int digits)
{
	char text[32];

	if (json_is_integer(value))
		(void)snprintf(text, sizeof(text), "%" JSON_INTEGER_FORMAT,
			       json_integer_value(value));
	else
		(void)snprintf(text, sizeof(text), "%.*g", digits, json_real_value(value));

	buffer_append_string(out, text);
	if (json_is_real(value) && !strpbrk(text, ".e"))
		buffer_append_string(out, ".0");
}

static void write_value(struct buffer *out, json_t *value, int digits)
{
	size_t i = 0;
	json_t *item;

	if (json_is_object(value)) {
		buffer_append(out, "{", 1);
		for (void *at = json_object_iter(value); at;
		     at = json_object_iter_next(value, at)) {
			buffer_append(out, ",", i++ > 0);
			write_string(out, json_object_iter_key(at));
			buffer_append(out, ":", 1);
			write_value(out, json_object_iter_value(at), digits);
		}
		buffer_append(out, "}", 1);
	} else if (json_is_array(value)) {
		buffer_append(out, "[", 1);
		json_array_foreach (value, i, item) {
			buffer_append(out, ",", i > 0);
			write_value(out, item, digits);
		}
		buffer_append(out, "]", 1);
	} else if (json_is_string(value)) {
		write_string(out, json_string_value(value));
	} else if (json_is_number(value)) {
		write_number(out, value, digits);
	} else {
		buffer_append_string(out, json_is_true(value)	 ? "true"
					  : json_is_false(value) ? "false"
								 : "null");
	}
}

void json_write(struct buffer *out, json_t *value)
{
	write_value(out, value, READABLE_DIGITS);
}

void json_write_exact(struct buffer *out, json_t *value)
{
	write_value(out, value, EXACT_DIGITS);
}

void json_write_line(struct buffer *out, json_t *value)
{
	json_write(out, value);
	buffer_append(out, "\n", 1);
	json_decref(value);
}
