#include "http/pages.h"
#include "base/embedded.h"
#include "http/reports.h"
#include "http/response.h"

static const struct {
	const char *suffix, *type;
} file_types[] = {
	{ ".html", "text/html; charset=utf-8" },	{ ".css", "text/css; charset=utf-8" },
	{ ".js", "text/javascript; charset=utf-8" },	{ ".svg", "image/svg+xml" },
	{ ".yaml", "application/yaml; charset=utf-8" },
};

static void write_openapi(struct http_server *server, struct buffer *out)
{
	if (!server->openapi.length)
		openapi_write(server->ops, &server->openapi);
	buffer_append(out, server->openapi.data, server->openapi.length);
}

static void write_metrics(struct http_server *server, struct buffer *out)
{
	metrics_write(server->ops, out);
}

static const struct {
	const char *path, *type;
	void (*write)(struct http_server *server, struct buffer *out);
} reports[] = {
	{ "/v1/openapi.json", "application/json", write_openapi },
	{ "/metrics", "text/plain; version=0.0.4; charset=utf-8", write_metrics },
};

static const struct embedded_file *find_file(const char *path)
{
	return path[0] == '/' ? embedded_find(embedded_web, path[1] ? path + 1 : "index.html")
			      : NULL;
}

bool http_is_public(const char *path)
{
	return find_file(path);
}

static enum MHD_Result serve_file(struct http_client *client, const struct embedded_file *file)
{
	struct MHD_Response *response = must(MHD_create_response_from_buffer(
		file->size, (void *)file->data, MHD_RESPMEM_PERSISTENT));
	const char *suffix = strrchr(file->name, '.'), *type = "application/octet-stream";

	for (size_t i = 0; suffix && i < ARRAY_SIZE(file_types); i++) {
		if (strcmp(suffix, file_types[i].suffix) == 0)
			type = file_types[i].type;
	}

	MHD_add_response_header(response, "Content-Security-Policy",
				"default-src 'self'; frame-ancestors 'none'");
	return http_respond(client, MHD_HTTP_OK, type, response);
}

bool http_serve_page(struct http_client *client, const char *path, bool reading,
		     enum MHD_Result *result)
{
	const struct embedded_file *file = find_file(path);
	struct buffer body = { 0 };
	struct refusal refusal;
	size_t i = 0;

	while (i < ARRAY_SIZE(reports) && strcmp(reports[i].path, path) != 0)
		i++;
	if (!file && i == ARRAY_SIZE(reports))
		return false;

	if (!reading) {
		refusal_set(&refusal, REFUSAL_BAD_METHOD,
			    "%s can only be read; to show text, POST it to /v1/text", path);
		*result = http_refuse(client, &refusal, "GET, HEAD");
	} else if (file) {
		*result = serve_file(client, file);
	} else {
		reports[i].write(client->server, &body);
		*result = http_respond_buffer(client, MHD_HTTP_OK, reports[i].type, &body);
	}
	return true;
}
