/*
 * Writes JSON. jansson's own writer guards against loops with a hash table and calls back for each
 * token, which made it a third of the cost of a request.
 */
#include <float.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/json.h"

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

/* Uses the fewest digits that read back as the same number. */
static void format_real(char *text, size_t size, double real)
{
	for (int digits = DBL_DIG; digits <= DBL_DECIMAL_DIG; digits++) {
		(void)snprintf(text, size, "%.*g", digits, real);
		if (strtod(text, NULL) == real)
			return;
	}
}

static void write_number(struct buffer *out, const json_t *value)
{
	char text[32];

	if (json_is_integer(value))
		(void)snprintf(text, sizeof(text), "%" JSON_INTEGER_FORMAT,
			       json_integer_value(value));
	else
		format_real(text, sizeof(text), json_real_value(value));

	buffer_append_string(out, text);
	if (json_is_real(value) && !strpbrk(text, ".e"))
		buffer_append_string(out, ".0");
}

static void write_value(struct buffer *out, json_t *value)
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
			write_value(out, json_object_iter_value(at));
		}
		buffer_append(out, "}", 1);
	} else if (json_is_array(value)) {
		buffer_append(out, "[", 1);
		json_array_foreach (value, i, item) {
			buffer_append(out, ",", i > 0);
			write_value(out, item);
		}
		buffer_append(out, "]", 1);
	} else if (json_is_string(value)) {
		write_string(out, json_string_value(value));
	} else if (json_is_number(value)) {
		write_number(out, value);
	} else {
		buffer_append_string(out, json_is_true(value)	 ? "true"
					  : json_is_false(value) ? "false"
								 : "null");
	}
}

void json_write(struct buffer *out, json_t *value)
{
	write_value(out, value);
}

void json_write_line(struct buffer *out, json_t *value)
{
	json_write(out, value);
	buffer_append(out, "\n", 1);
	json_decref(value);
}
