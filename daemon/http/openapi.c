/* The OpenAPI description, derived from the operation table. */
#include "base/embedded.h"
#include "http/reports.h"

#define NAME_PATTERN "^[A-Za-z0-9_-]{1,31}$"

static json_t *word_schema(const struct argument *argument)
{
	if (!argument->choices)
		return json_pack("{s:s, s:s}", "type", "string", "pattern", NAME_PATTERN);
	return json_pack("{s:s, s:o}", "type", "string", "enum",
			 json_from_words(argument->choices));
}

static json_t *number_schema(const struct argument *argument)
{
	json_t *schema =
		json_pack("{s:s}", "type", argument->type == ARG_NUMBER ? "number" : "integer");

	if (isfinite(argument->max)) {
		json_put(schema, "minimum", json_real(argument->min));
		json_put(schema, "maximum", json_real(argument->max));
	}
	return schema;
}

/* The limits hold for a string too, once it is in seconds. */
static json_t *seconds_schema(const struct argument *argument)
{
	return json_pack("{s:[s, s], s:f, s:f, s:[s]}", "type", "number", "string", "minimum",
			 argument->min, "maximum", argument->max, "examples",
			 argument->type == ARG_TIME ? "2030-12-24T18:00:00+01:00" : "1.5s");
}

static json_t *type_schema(const struct argument *argument)
{
	json_t *schema;

	switch (argument->type) {
	case ARG_TEXT:
		return json_pack("{s:[s, s], s:i}", "type", "string", "number", "maxLength",
				 (int)argument->max);
	case ARG_NAME:
	case ARG_CHOICE:
		return word_schema(argument);
	case ARG_BOOL:
		return json_pack("{s:s}", "type", "boolean");
	case ARG_SWITCH:
		return json_pack("{s:[b, b, s]}", "enum", true, false, "toggle");
	case ARG_DURATION:
	case ARG_TIME:
		return seconds_schema(argument);
	case ARG_INTEGER:
	case ARG_NUMBER:
		return number_schema(argument);
	case ARG_LEVEL:
		schema = number_schema(argument);
		json_put(schema, "type", json_pack("[s, s]", "integer", "string"));
		return schema;
	case ARG_READING:
		return json_pack("{s:[s, s, s]}", "type", "number", "string", "null");
	case ARG_INTEGERS:
		return json_pack("{s:s, s:o}", "type", "array", "items", number_schema(argument));
	case ARG_WORDS:
		return json_pack("{s:s, s:o}", "type", "array", "items", word_schema(argument));
	case ARG_LIST:
	case ARG_FRAMES:
		break;
	}
	return json_pack("{s:s}", "type", "array");
}

static json_t *arguments_schema(const struct operation *operation)
{
	const struct argument *lists[ARGUMENT_LISTS_MAX];
	json_t *properties = json_object(), *required = json_array();

	operation_get_arguments(operation, lists);
	for (const struct argument **list = lists; *list; list++) {
		for (const struct argument *argument = *list; argument->name; argument++) {
			json_t *schema = type_schema(argument);

			json_put(schema, "description", json_string(argument->help));
			json_put(properties, argument->name, schema);
			if (argument->required)
				json_array_append_new(required, json_string(argument->name));
		}
	}
	return json_pack("{s:s, s:o, s:o, s:b}", "type", "object", "properties", properties,
			 "required", required, "additionalProperties", false);
}

static json_t *reference(const char *kind, const char *name)
{
	return json_pack("{s:o}", "$ref", json_sprintf("#/components/%s/%s", kind, name));
}

/* A list is one field, not a field for each item. */
static json_t *form_body(const struct operation *operation)
{
	json_t *encoding = json_object();

	for (const struct argument *argument = operation->arguments; argument && argument->name;
	     argument++) {
		if (argument->type == ARG_LIST || argument->type == ARG_FRAMES)
			json_put(encoding, argument->name,
				 json_pack("{s:s}", "contentType", "application/json"));
		else if (argument->type == ARG_INTEGERS || argument->type == ARG_WORDS)
			json_put(encoding, argument->name, json_pack("{s:b}", "explode", false));
	}
	return json_pack("{s:o, s:o}", "schema", reference("schemas", operation->name), "encoding",
			 encoding);
}

static json_t *request_body(const struct operation *operation)
{
	const struct argument *main = operation_get_main(operation);
	json_t *content = json_pack("{s:{s:o}}", "application/json", "schema",
				    reference("schemas", operation->name));

	json_put(content, "application/x-www-form-urlencoded", form_body(operation));
	if (main)
		json_put(content, "text/plain",
			 json_pack("{s:{s:s, s:o}}", "schema", "type", "string", "description",
				   json_sprintf("The argument %s", main->name)));
	return json_pack("{s:o}", "content", content);
}

static json_t *query_parameters(json_t *schema, bool names_display)
{
	json_t *parameters = json_array(), *property;
	const char *name;

	json_object_foreach (json_object_get(schema, "properties"), name, property) {
		if (!names_display || strcmp(name, "display") != 0)
			json_array_append_new(parameters, json_pack("{s:s, s:s, s:b, s:O}", "name",
								    name, "in", "query", "explode",
								    false, "schema", property));
	}
	return parameters;
}

static json_t *describe_method(const struct operation *operation, const char *method,
			       bool names_display)
{
	const char *answer = strcmp(operation->name, "subscribe") == 0 ? "Events"
			     : operation->flags & OP_READS && strcmp(operation->name, "get") != 0
				     ? "Answer"
				     : "State";

	return json_pack(
		"{s:o, s:s, s:{s:o, s:o}}", "operationId",
		json_sprintf("%s_%s%s", method, operation->name, names_display ? "_by_name" : ""),
		"summary", operation->help, "responses", "200", reference("responses", answer),
		"default", reference("responses", "Refusal"));
}

static void add_path(json_t *paths, const struct operation *operation, json_t *schema,
		     bool names_display)
{
	static const char *const reading[] = { "get", NULL }, *const writing[] = { "post", "put",
										   NULL };
	bool reads = operation->flags & OP_READS;
	json_t *item = json_object();
	char path[96];

	if (strcmp(operation->name, "list") == 0)
		tm16_format(path, sizeof(path), "/v1/displays");
	else if (strcmp(operation->name, "subscribe") == 0)
		tm16_format(path, sizeof(path), "/v1/events");
	else if (strcmp(operation->name, "get") == 0 && names_display)
		tm16_format(path, sizeof(path), "/v1/displays/{display}");
	else
		tm16_format(path, sizeof(path), "/v1/%s%s",
			    names_display ? "displays/{display}/" : "", operation->name);

	if (names_display)
		json_put(item, "parameters",
			 json_pack("[{s:s, s:s, s:b, s:{s:s}}]", "name", "display", "in", "path",
				   "required", true, "schema", "type", "string"));

	for (const char *const *method = reads ? reading : writing; *method; method++) {
		json_t *about = describe_method(operation, *method, names_display);

		if (reads)
			json_put(about, "parameters", query_parameters(schema, names_display));
		else
			json_put(about, "requestBody", request_body(operation));
		json_put(item, *method, about);
	}
	json_put(paths, path, item);
}

void openapi_write(const struct ops *ops, struct buffer *out)
{
	const struct embedded_file *base = embedded_find(embedded_data, "openapi-base.json");
	json_t *whole = json_loadb(base->data, base->size, 0, NULL);
	json_t *schemas = json_object_get(json_object_get(whole, "components"), "schemas");
	json_t *paths = json_object_get(whole, "paths");

	json_put(json_object_get(whole, "info"), "version", json_string(TM16D_VERSION));
	for (const struct operation *operation = operations; operation->name; operation++) {
		json_t *schema = arguments_schema(operation);

		add_path(paths, operation, schema, false);
		if (!(operation->flags & OP_GLOBAL))
			add_path(paths, operation, schema, true);
		json_put(schemas, operation->name, schema);
	}

	json_write_line(out, whole);
}
