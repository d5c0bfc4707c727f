#include "http/response.h"
#include "http/access.h"

enum MHD_Result http_respond(struct http_client *client, unsigned status, const char *type,
			     struct MHD_Response *response)
{
	const char *origin = http_listed_origin(client);

	client->phase = HTTP_ANSWERING;
	MHD_add_response_header(response, MHD_HTTP_HEADER_CONTENT_TYPE, type);
	MHD_add_response_header(response, MHD_HTTP_HEADER_CACHE_CONTROL, "no-store");
	MHD_add_response_header(response, "X-Content-Type-Options", "nosniff");
	if (origin) {
		MHD_add_response_header(response, "Access-Control-Allow-Origin", origin);
		MHD_add_response_header(response, "Access-Control-Allow-Methods", "GET, POST, PUT");
		MHD_add_response_header(response, "Access-Control-Allow-Headers",
					"Authorization, Content-Type, Last-Event-ID");
	}

	enum MHD_Result result = MHD_queue_response(client->connection, status, response);

	MHD_destroy_response(response);
	return result;
}

static struct MHD_Response *response_from(struct buffer *body)
{
	struct MHD_Response *response = must(
		MHD_create_response_from_buffer(body->length, body->data, MHD_RESPMEM_MUST_FREE));

	*body = (struct buffer){ 0 };
	return response;
}

enum MHD_Result http_respond_buffer(struct http_client *client, unsigned status, const char *type,
				    struct buffer *body)
{
	return http_respond(client, status, type, response_from(body));
}

enum MHD_Result http_refuse(struct http_client *client, const struct refusal *refusal,
			    const char *allowed_methods)
{
	struct buffer body = { 0 };

	client->server->ops->status.requests[TRANSPORT_HTTP][false]++;
	json_write_line(&body, refusal_to_json(refusal));

	struct MHD_Response *response = response_from(&body);

	if (allowed_methods)
		MHD_add_response_header(response, MHD_HTTP_HEADER_ALLOW, allowed_methods);
	if (refusal->code == REFUSAL_UNAUTHORIZED)
		MHD_add_response_header(response, MHD_HTTP_HEADER_WWW_AUTHENTICATE, "Bearer");
	return http_respond(client, refusal_http_status(refusal->code), "application/json",
			    response);
}
