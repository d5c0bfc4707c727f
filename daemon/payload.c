#include <string.h>

#include "payload.h"
#include "textfile.h"

static bool add_value(json_t *args, const char *name, json_t *value, struct refusal *refusal)
{
	const json_t *earlier = json_object_get(args, name);

	if (earlier && !json_equal(earlier, value))
		return refuse(refusal, REFUSAL_BAD_ARGUMENT, "%s is given twice", name);
	if (json_object_set(args, name, value))
		return refuse(refusal, REFUSAL_BAD_REQUEST,
			      "an argument's name is not valid UTF-8");
	return true;
}

bool payload_add(json_t *args, const char *name, const char *text, size_t length,
		 struct refusal *refusal)
{
	json_t *value = memchr(text, '\0', length) ? NULL : json_stringn(text, length);

	if (!value)
		return refuse(refusal, REFUSAL_BAD_ARGUMENT,
			      "%s must be valid UTF-8 without NUL characters", name);

	bool added = add_value(args, name, value, refusal);

	json_decref(value);
	return added;
}

static bool add_object(json_t *args, json_t *object, struct refusal *refusal)
{
	const char *name;
	json_t *value;

	json_object_foreach (object, name, value) {
		if (!add_value(args, name, value, refusal))
			return false;
	}
	return true;
}

static bool add_main(json_t *args, const struct operation *operation, const struct buffer *body,
		     struct refusal *refusal)
{
	const struct argument *main = operation_get_main(operation);
	size_t length = body->length;

	length -= length && body->data[length - 1] == '\n';
	length -= length && body->data[length - 1] == '\r';

	/* An empty body is empty text, where text is wanted and has not come another way. */
	if (!length && !(main && main->type == ARG_TEXT && main->required &&
			 !json_object_get(args, main->name)))
		return true;
	if (!main)
		return refuse(refusal, REFUSAL_BAD_REQUEST,
			      "%s has no main argument: send no body, or a JSON object",
			      operation->name);
	return payload_add(args, main->name, body->data, length, refusal);
}

bool payload_read(json_t *args, const struct operation *operation, struct buffer *body,
		  enum payload_type type, struct refusal *refusal)
{
	if (text_decode(body))
		return refuse(refusal, REFUSAL_BAD_REQUEST,
			      "the body is not valid UTF-8 or UTF-16");
	if (type == PAYLOAD_TEXT || body->data[strspn(body->data, " \t\r\n")] != '{')
		return add_main(args, operation, body, refusal);

	bool malformed;
	json_t *object = json_parse(body->data, body->length, &malformed, refusal);

	if (!object)
		return malformed && type == PAYLOAD_ANY && add_main(args, operation, body, refusal);

	bool added = add_object(args, object, refusal);

	json_decref(object);
	return added;
}
