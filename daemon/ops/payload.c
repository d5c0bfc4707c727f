#include "ops/payload-private.h"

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

static bool add_main(json_t *args, const struct operation *operation, const char *text,
		     size_t length, struct refusal *refusal)
{
	const struct argument *main = operation_get_main(operation);

	bool may_be_empty =
		main && main->required && (main->type == ARG_TEXT || main->type == ARG_READING);

	/* An empty body is empty text, or a sensor's silence, unless that has come another way. */
	if (!length && !(may_be_empty && !json_object_get(args, main->name)))
		return true;
	if (!main)
		return refuse(refusal, REFUSAL_BAD_REQUEST,
			      "%s has no main argument: send no body, or a JSON object",
			      operation->name);
	return payload_add(args, main->name, text, length, refusal);
}

static bool add_as_typed(json_t *args, const struct operation *operation, const struct buffer *body,
			 struct refusal *refusal)
{
	return add_main(args, operation, body->data, payload_typed_length(body), refusal);
}

static bool is_object(const char *text)
{
	struct refusal ignored;
	json_t *value = json_parse(text, strlen(text), NULL, &ignored);
	bool object = json_is_object(value);

	json_decref(value);
	return object;
}

static bool takes_list(const struct operation *operation)
{
	const struct argument *main = operation_get_main(operation);

	return main && (main->type == ARG_INTEGERS || main->type == ARG_WORDS ||
			main->type == ARG_LIST || main->type == ARG_FRAMES);
}

static bool add_json(json_t *args, const struct operation *operation, const struct payload *payload,
		     json_t *value, struct refusal *refusal)
{
	const char *text = json_string_value(value);

	if (json_is_object(value))
		return add_object(args, value, refusal);
	if (text && (is_object(text) || payload->type != PAYLOAD_JSON ||
		     mistake_is_arguments(operation, text)))
		return refuse(refusal, REFUSAL_BAD_REQUEST,
			      "the arguments are in quotes, or encoded twice: send a JSON object, "
			      "not a string that holds one");
	if (text)
		return add_main(args, operation, text, strlen(text), refusal);
	if (takes_list(operation) && !json_is_object(json_array_get(value, 0)))
		return add_as_typed(args, operation, payload->body, refusal);
	return refuse(refusal, REFUSAL_BAD_REQUEST,
		      "the arguments of %s must be one JSON object, not a list", operation->name);
}

static bool must_be_json(const struct operation *operation, const struct payload *payload)
{
	const char *text = skip_space(payload->body->data);

	if (payload->type == PAYLOAD_BINDING)
		return *text == '{';
	if (mistake_is_arguments(operation, text))
		return true;
	return payload->type == PAYLOAD_JSON && mistake_is_json(text) &&
	       !(takes_list(operation) && mistake_is_harmless_list(text));
}

static bool read_json_or_text(json_t *args, const struct operation *operation,
			      const struct payload *payload, struct refusal *refusal)
{
	const struct buffer *body = payload->body;
	bool strict = must_be_json(operation, payload), malformed;

	if (!strict && *skip_space(body->data) != '{')
		return add_as_typed(args, operation, body, refusal);

	json_t *value = json_parse_any(body->data, body->length, &malformed, refusal);

	if (!value && malformed && !strict)
		return add_as_typed(args, operation, body, refusal);
	if (!value) {
		refusal_add_hint(refusal, malformed ? mistake_hint(body->data) : "");
		return false;
	}

	bool added = add_json(args, operation, payload, value, refusal);

	json_decref(value);
	return added;
}

bool payload_read(json_t *args, const struct operation *operation, struct payload *payload,
		  struct refusal *refusal)
{
	struct buffer *body = payload->body;

	if (payload->type == PAYLOAD_MULTIPART && body->length)
		return refuse(refusal, REFUSAL_BAD_REQUEST,
			      "a multipart body is not taken: send JSON, text/plain, or a form as "
			      "application/x-www-form-urlencoded (curl -d, or URLSearchParams)");
	if (!payload_decode_wide(payload, refusal))
		return false;
	if (payload->type == PAYLOAD_FORM && *skip_space(body->data) != '{' &&
	    form_is_arguments(operation, payload))
		return form_read(args, operation, payload, refusal);
	if (payload->can_declare && !charset_decode(body, payload->charset, refusal))
		return false;
	if (payload->type != PAYLOAD_TEXT)
		return read_json_or_text(args, operation, payload, refusal);

	if (is_object(body->data))
		tm16_format(payload->hint, sizeof(payload->hint),
			    "text/plain is taken as typed: send arguments with "
			    "Content-Type: application/json");
	return add_as_typed(args, operation, body, refusal);
}
