/* Why a request was refused. */
#ifndef REFUSAL_H
#define REFUSAL_H

#include <jansson.h>

#include "util/util.h"

enum refusal_code {
	REFUSAL_NONE,
	REFUSAL_BAD_REQUEST,
	REFUSAL_BAD_ARGUMENT,
	REFUSAL_UNKNOWN_ARGUMENT,
	REFUSAL_DOES_NOT_FIT,
	REFUSAL_UNAUTHORIZED,
	REFUSAL_FORBIDDEN,
	REFUSAL_NOT_FOUND,
	REFUSAL_UNKNOWN_OPERATION,
	REFUSAL_UNKNOWN_DISPLAY,
	REFUSAL_BAD_METHOD,
	REFUSAL_UNSUPPORTED,
	REFUSAL_LIMIT,
	REFUSAL_TOO_LARGE,
	REFUSAL_BUSY,
	REFUSAL_CODES,
};

struct refusal {
	enum refusal_code code;
	char message[384];
};

void refusal_set(struct refusal *refusal, enum refusal_code code, const char *format, ...)
	PRINTF_LIKE(3, 4);

/* Adds to the message, unless the hint is empty. */
void refusal_add_hint(struct refusal *refusal, const char *hint);

/* Sets the refusal and yields false. A macro, so that analysers see that. */
#define refuse(refusal, ...) (refusal_set(refusal, __VA_ARGS__), false)

unsigned refusal_http_status(enum refusal_code code);

/* {"ok":false,"error":{"code":...,"message":...}} */
json_t *refusal_to_json(const struct refusal *refusal);

#endif
