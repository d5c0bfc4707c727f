/* Turns a body, as a client typed or sent it, into an operation's arguments. */
#ifndef PAYLOAD_H
#define PAYLOAD_H

#include "ops.h"

enum payload_type {
	/* A JSON object is the arguments; anything else is the main argument. */
	PAYLOAD_ANY,
	/* The same, but a broken object is an error. */
	PAYLOAD_JSON,
	/* Always the main argument. */
	PAYLOAD_TEXT,
};

/* Adds to `args`, and refuses an argument that is there already. The body is changed. */
bool payload_read(json_t *args, const struct operation *operation, struct buffer *body,
		  enum payload_type type, struct refusal *refusal);

/* Adds one argument that came as text. */
bool payload_add(json_t *args, const char *name, const char *text, size_t length,
		 struct refusal *refusal);

#endif
