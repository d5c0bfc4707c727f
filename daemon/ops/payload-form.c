/* Forms. curl labels any body as one, so only the keys tell a form from text. */
#include <ctype.h>
#include <stdlib.h>

#include "ops/payload-private.h"

struct field {
	const char *key, *value; /* The value is NULL if there is no equals sign. */
	size_t key_length, value_length;
};

/* Takes the field at `offset`, and moves that on. A final line end or & is not a field. */
static bool next_field(const struct buffer *body, size_t *offset, struct field *field)
{
	size_t total = payload_typed_length(body);

	if (*offset >= total)
		return false;

	const char *start = body->data + *offset, *next = memchr(start, '&', total - *offset);
	size_t length = next ? (size_t)(next - start) : total - *offset;
	const char *equals = memchr(start, '=', length);

	*field = (struct field){ start, .key_length = equals ? (size_t)(equals - start) : length };
	if (equals) {
		field->value = equals + 1;
		field->value_length = length - field->key_length - 1;
	}
	*offset += length + 1;
	return true;
}

static void append_unescaped(struct buffer *out, const char *text, size_t length)
{
	buffer_append(out, "", 0);
	for (size_t i = 0; i < length; i++) {
		char c = text[i];

		if (c == '+') {
			c = ' ';
		} else if (c == '%' && i + 2 < length && isxdigit((unsigned char)text[i + 1]) &&
			   isxdigit((unsigned char)text[i + 2])) {
			c = (char)strtoul((char[]){ text[i + 1], text[i + 2], '\0' }, NULL, 16);
			i += 2;
		}
		buffer_append(out, &c, 1);
	}
}

static const struct argument *argument_of(const struct operation *operation,
					  const struct field *field)
{
	const struct argument *argument = NULL;
	struct buffer key = { 0 };

	append_unescaped(&key, field->key, field->key_length);
	if (field->value && strlen(key.data) == key.length)
		argument = operation_find_argument(operation, key.data);
	buffer_free(&key);
	return argument;
}

bool form_is_arguments(const struct operation *operation, struct payload *payload)
{
	bool has_argument = false, has_main = false;
	struct field field, stray = { 0 };

	for (size_t offset = 0; next_field(payload->body, &offset, &field);) {
		const struct argument *argument = argument_of(operation, &field);

		if (argument) {
			has_argument = true;
			has_main |= argument == operation_get_main(operation);
		} else if (!stray.key) {
			stray = field;
		}
	}
	if (!has_argument || !stray.key)
		return has_argument;

	tm16_phrase(payload->hint, sizeof(payload->hint),
		    "the body is taken as text, not as a form: its field \"%s\" %s%s",
		    tm16_excerpt(stray.key, stray.key_length).text,
		    stray.value ? "is not an argument of " : "has no value",
		    stray.value ? operation->name : "");
	if (has_main)
		tm16_phrase(payload->warning, sizeof(payload->warning), "%s", payload->hint);
	return false;
}

static bool add_field(json_t *args, const struct argument *argument, const struct field *field,
		      const char *charset, struct refusal *refusal)
{
	struct buffer value = { 0 };

	/* A browser also sends the inputs that were left empty. */
	if (!field->value_length && argument->type != ARG_TEXT && !argument->required)
		return true;

	append_unescaped(&value, field->value, field->value_length);
	if (value.length && field->value[0] == '+' &&
	    strcmp(argument->name, PAYLOAD_SIGNED_ARGUMENT) == 0)
		value.data[0] = '+';

	bool added = charset_decode(&value, charset, refusal) &&
		     payload_add(args, argument->name, value.data, value.length, refusal);

	buffer_free(&value);
	return added;
}

bool form_read(json_t *args, const struct operation *operation, struct payload *payload,
	       struct refusal *refusal)
{
	const struct argument *main = operation_get_main(operation);
	struct field field;

	for (size_t offset = 0; next_field(payload->body, &offset, &field);) {
		const struct argument *argument = argument_of(operation, &field);

		if (argument && !add_field(args, argument, &field, payload->charset, refusal))
			return false;
	}

	if (main && main->required && !json_object_get(args, main->name))
		tm16_format(payload->hint, sizeof(payload->hint), "the body was read as a form%s",
			    main->type == ARG_TEXT
				    ? ": to show it as text, send Content-Type: text/plain"
				    : "");
	return true;
}
