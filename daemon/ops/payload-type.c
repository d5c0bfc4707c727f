/* What a Content-Type and a byte-order mark say of a body. */
#include <strings.h>

#include "base/textfile.h"
#include "ops/payload-private.h"

static bool starts_with(const char *text, const char *start)
{
	return strncasecmp(text, start, strlen(start)) == 0;
}

static enum payload_type type_of(const char *type)
{
	size_t length = strcspn(type, "; \t"), suffix = strlen("+json");

	if (!length || starts_with(type, "application/x-www-form-urlencoded"))
		return PAYLOAD_FORM;
	if (starts_with(type, "text/plain"))
		return PAYLOAD_TEXT;
	if (starts_with(type, "multipart/"))
		return PAYLOAD_MULTIPART;
	if (starts_with(type, "application/json") ||
	    (length > suffix && starts_with(type + length - suffix, "+json")))
		return PAYLOAD_JSON;
	return PAYLOAD_ANY;
}

void payload_declare(struct payload *payload, const char *content_type)
{
	const char *at = content_type ? skip_space(content_type) : "";

	payload->type = type_of(at);
	payload->can_declare = true;
	while ((at = strchr(at, ';'))) {
		at = skip_space(at + 1);
		if (!starts_with(at, "charset") || *skip_space(at + strlen("charset")) != '=')
			continue;

		at += strlen("charset");
		at += strspn(at, "= \t\"'");
		tm16_format(payload->charset, sizeof(payload->charset), "%.*s",
			    (int)strcspn(at, ";, \t\"'"), at);
		return;
	}
}

bool payload_decode_wide(struct payload *payload, struct refusal *refusal)
{
	bool marked = text_has_mark(payload->body);

	if (text_decode(payload->body))
		return refuse(refusal, REFUSAL_BAD_REQUEST,
			      "the body is not valid UTF-8, UTF-16 or UTF-32");
	if (!charset_is_wide(payload->charset))
		return true;
	if (!marked && !charset_decode(payload->body, payload->charset, refusal))
		return false;

	payload->charset[0] = '\0';
	return true;
}
