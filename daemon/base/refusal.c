#include <string.h>

#include "base/refusal.h"

static const struct {
	const char *name;
	unsigned http_status;
} codes[REFUSAL_CODES] = {
	[REFUSAL_NONE] = { "none", 200 },
	[REFUSAL_BAD_REQUEST] = { "bad_request", 400 },
	[REFUSAL_BAD_ARGUMENT] = { "bad_argument", 400 },
	[REFUSAL_UNKNOWN_ARGUMENT] = { "unknown_argument", 400 },
	[REFUSAL_DOES_NOT_FIT] = { "does_not_fit", 400 },
	[REFUSAL_UNAUTHORIZED] = { "unauthorized", 401 },
	[REFUSAL_FORBIDDEN] = { "forbidden", 403 },
	[REFUSAL_NOT_FOUND] = { "not_found", 404 },
	[REFUSAL_UNKNOWN_OPERATION] = { "unknown_operation", 404 },
	[REFUSAL_UNKNOWN_DISPLAY] = { "unknown_display", 404 },
	[REFUSAL_BAD_METHOD] = { "bad_method", 405 },
	[REFUSAL_UNSUPPORTED] = { "unsupported", 409 },
	[REFUSAL_LIMIT] = { "limit", 409 },
	[REFUSAL_TOO_LARGE] = { "too_large", 413 },
	[REFUSAL_BUSY] = { "busy", 503 },
};

void refusal_set(struct refusal *refusal, enum refusal_code code, const char *format, ...)
{
	va_list args;

	refusal->code = code;
	va_start(args, format);
	tm16_vphrase(refusal->message, sizeof(refusal->message), format, args);
	va_end(args);
}

void refusal_add_hint(struct refusal *refusal, const char *hint)
{
	struct refusal plain = *refusal;

	if (hint[0])
		refusal_set(refusal, plain.code, "%s; %s", plain.message, hint);
}

unsigned refusal_http_status(enum refusal_code code)
{
	return codes[code].http_status;
}

json_t *refusal_to_json(const struct refusal *refusal)
{
	return json_pack("{s:b, s:{s:s, s:s}}", "ok", false, "error", "code",
			 codes[refusal->code].name, "message", refusal->message);
}
