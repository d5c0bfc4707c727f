/* Turns a body, as a client typed or sent it, into an operation's arguments. */
#ifndef PAYLOAD_H
#define PAYLOAD_H

#include "ops/charset.h"
#include "ops/check.h"

/* In a form or a query, a leading + is this argument's sign, and not a space. */
#define PAYLOAD_SIGNED_ARGUMENT "brightness"

enum payload_type {
	/* A JSON object is the arguments, a broken one an error, and the rest the main argument. */
	PAYLOAD_ANY,
	/* The same, but a form of the operation's arguments is those arguments. */
	PAYLOAD_FORM,
	/* A string is decoded too, and all that starts like JSON must be JSON. */
	PAYLOAD_JSON,
	/* What starts with a brace must be a JSON object. The rest is the main argument. */
	PAYLOAD_BINDING,
	/* Always the main argument. */
	PAYLOAD_TEXT,
	/* Refused. */
	PAYLOAD_MULTIPART,
};

struct payload {
	/* It is changed by reading. */
	struct buffer *body;
	enum payload_type type;
	/* Whether the sender had a Content-Type to declare a charset in, and what it declared. */
	bool can_declare;
	char charset[CHARSET_LABEL_SIZE];

	/* How the body may have been misread: for a later refusal, and for a reply. Or empty. */
	char hint[192], warning[192];
};

/* Sets the type and the charset from a Content-Type, which may be NULL. */
void payload_declare(struct payload *payload, const char *content_type);

/* Adds to `args`, and refuses an argument that is there already. */
bool payload_read(json_t *args, const struct operation *operation, struct payload *payload,
		  struct refusal *refusal);

/* Adds one argument that came as text. */
bool payload_add(json_t *args, const char *name, const char *text, size_t length,
		 struct refusal *refusal);

#endif
