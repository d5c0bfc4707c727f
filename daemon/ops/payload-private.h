/* What the readers of a body share. */
#ifndef PAYLOAD_PRIVATE_H
#define PAYLOAD_PRIVATE_H

#include <string.h>

#include "ops/payload.h"

static inline const char *skip_space(const char *text)
{
	return text + strspn(text, " \t\r\n");
}

/* The length without the one line end that echo and editors add. */
static inline size_t payload_typed_length(const struct buffer *body)
{
	size_t length = body->length;

	length -= length && body->data[length - 1] == '\n';
	length -= length && body->data[length - 1] == '\r';
	return length;
}

/* Leaves a body in which ASCII can be read, and the charset that the rest is still in. */
bool payload_decode_wide(struct payload *payload, struct refusal *refusal);

/* Whether each field is an argument. If only some are, it leaves a hint or a warning. */
bool form_is_arguments(const struct operation *operation, struct payload *payload);
bool form_read(json_t *args, const struct operation *operation, struct payload *payload,
	       struct refusal *refusal);

/* Whether the text is plainly meant as arguments, be it valid JSON or not. */
bool mistake_is_arguments(const struct operation *operation, const char *text);
/* Whether it is plainly meant as some JSON value, given that it is labelled as one. */
bool mistake_is_json(const char *text);
/* Whether it is a list of bare words, such as [0x3f, 6], which list arguments take. */
bool mistake_is_harmless_list(const char *text);
/* Says what to change in text that was meant as JSON; "" if nothing is obvious. */
const char *mistake_hint(const char *text);

#endif
