#include <stdlib.h>
#include <string.h>

#include "http/access.h"
#include "http/hooks.h"
#include "http/pages.h"
#include "http/response.h"
#include "http/routes.h"
#include "http/stream.h"
#include "ops/payload.h"

#define PATH_PARTS_MAX 4

static bool is_reading(const char *method)
{
	return strcmp(method, "GET") == 0 || strcmp(method, "HEAD") == 0;
}

static bool is_writing(const char *method)
{
	return strcmp(method, "POST") == 0 || strcmp(method, "PUT") == 0;
}

static bool refuse_large_body(struct refusal *refusal)
{
	return refuse(refusal, REFUSAL_TOO_LARGE, "a body may have at most %d bytes",
		      REQUEST_BYTES_MAX);
}

/* A browser asks this way, without credentials, before it lets a listed origin's page call. */
static bool is_preflight(const struct http_client *client, const char *method)
{
	return strcmp(method, "OPTIONS") == 0 && http_listed_origin(client);
}

static enum MHD_Result take_headers(struct http_client *client, const char *path,
				    const char *method)
{
	const char *length = http_header(client, MHD_HTTP_HEADER_CONTENT_LENGTH);
	bool needs_token = !is_preflight(client, method) && !http_is_public(path);
	const struct named_section *hook = http_find_hook(client, path);
	struct refusal refusal;

	if (hook)
		return http_check_hook(client, hook, &refusal)
			       ? MHD_YES
			       : http_refuse(client, &refusal, NULL);
	if (!http_check_access(client, needs_token, &refusal))
		return http_refuse(client, &refusal, NULL);
	if (length && strtoull(length, NULL, 10) > REQUEST_BYTES_MAX) {
		refuse_large_body(&refusal);
		return http_refuse(client, &refusal, NULL);
	}
	return MHD_YES;
}

/* Finds the operation, and adds the display that the path names to the arguments. */
static bool route(struct request *request, const char *path)
{
	char copy[256], *parts[PATH_PARTS_MAX + 1], *rest = NULL;
	const char *name = NULL;
	size_t count = 0;

	tm16_format(copy, sizeof(copy), "%s", path);
	while (count <= PATH_PARTS_MAX &&
	       (parts[count] = strtok_r(count ? NULL : copy, "/", &rest)))
		count++;

	if (count >= 2 && count <= PATH_PARTS_MAX && strcmp(parts[0], "v1") == 0 &&
	    strlen(path) < sizeof(copy)) {
		if (strcmp(parts[1], "displays") == 0)
			name = count == 2 ? "list" : count == 3 ? "get" : parts[3];
		else if (count == 2)
			name = strcmp(parts[1], "events") == 0 ? "subscribe" : parts[1];
	}
	if (!name)
		return refuse(&request->refusal, REFUSAL_NOT_FOUND,
			      "nothing is at %s; try /v1/displays, or POST to /v1/text",
			      tm16_excerpt(path, strlen(path)).text);

	if (count > 2)
		json_put(request->args, "display", json_string(parts[2]));
	request->operation = operation_find(name, &request->refusal);
	return request->operation;
}

struct query {
	struct request *request;
	bool has_sign;
};

static enum MHD_Result add_parameter(void *data, enum MHD_ValueKind kind, const char *name,
				     const char *value)
{
	const struct query *query = data;
	struct request *request = query->request;
	struct buffer text = { 0 };

	buffer_append_string(&text, value ? value : "");
	if (query->has_sign && text.data[0] == ' ' && strcmp(name, PAYLOAD_SIGNED_ARGUMENT) == 0)
		text.data[0] = '+';

	bool added = !name[0] ||
		     payload_add(request->args, name, text.data, text.length, &request->refusal);

	buffer_free(&text);
	return added ? MHD_YES : MHD_NO;
}

static bool gather_arguments(struct http_client *client, struct request *request,
			     struct payload *payload)
{
	const char *last_event = http_header(client, "Last-Event-ID");

	if (client->body_too_large)
		return refuse_large_body(&request->refusal);

	MHD_get_connection_values(client->connection, MHD_GET_ARGUMENT_KIND, add_parameter,
				  &(struct query){ request, client->query_has_sign });
	payload_declare(payload, http_header(client, MHD_HTTP_HEADER_CONTENT_TYPE));
	if (request->refusal.code ||
	    !payload_read(request->args, request->operation, payload, &request->refusal))
		return false;
	if (!last_event || !last_event[0] || strcmp(request->operation->name, "subscribe") != 0)
		return true;

	/* A browser repeats its first URL when it reconnects, so the header is the newer. */
	json_object_del(request->args, "since");
	return payload_add(request->args, "since", last_event, strlen(last_event),
			   &request->refusal);
}

static void add_warning(json_t *reply, const char *warning)
{
	if (!json_object_get(reply, "warnings"))
		json_put(reply, "warnings", json_array());
	json_array_insert_new(json_object_get(reply, "warnings"), 0, json_string(warning));
}

static enum MHD_Result run_operation(struct http_client *client, struct request *request,
				     const char *method)
{
	bool reads = request->operation->flags & OP_READS;
	struct payload payload = { &client->body };
	struct buffer body = { 0 };

	if (!is_writing(method) && !(reads && is_reading(method))) {
		const char *allowed = reads ? "GET, HEAD, POST, PUT" : "POST, PUT";

		refusal_set(&request->refusal, REFUSAL_BAD_METHOD, "%s takes the methods %s",
			    request->operation->name, allowed);
		return http_refuse(client, &request->refusal, allowed);
	}

	if (!gather_arguments(client, request, &payload) || !request_run(request)) {
		refusal_add_hint(&request->refusal, payload.hint);
		return http_refuse(client, &request->refusal, NULL);
	}
	if (payload.warning[0])
		add_warning(request->reply, payload.warning);

	request->ops->status.requests[TRANSPORT_HTTP][true]++;
	if (client->subscription.events)
		return http_stream_start(client);

	json_write_line(&body, json_incref(request->reply));
	if (is_writing(method))
		buffer_append(&client->receipt, body.data, body.length);
	return http_respond_buffer(client, MHD_HTTP_OK, "application/json", &body);
}

static enum MHD_Result take_request(struct http_client *client, const char *path,
				    const char *method)
{
	const struct named_section *hook = http_find_hook(client, path);
	enum MHD_Result result;

	if (hook)
		return http_run_hook(client, hook, method);
	if (is_preflight(client, method))
		return http_respond_buffer(client, MHD_HTTP_NO_CONTENT, "text/plain",
					   &(struct buffer){ 0 });

	if (http_serve_page(client, path, is_reading(method), &result))
		return result;

	struct request request = {
		.ops = client->server->ops,
		.args = json_object(),
		.subscription = &client->subscription,
		.reply = json_pack("{s:b}", "ok", true),
	};

	result = route(&request, path) ? run_operation(client, &request, method)
				       : http_refuse(client, &request.refusal, NULL);

	json_decref(request.args);
	json_decref(request.reply);
	return result;
}

const struct http_handlers http_routes = { take_headers, take_request };
