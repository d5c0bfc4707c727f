#include <stdlib.h>
#include <string.h>

#include "http/connections.h"
#include "http/http.h"
#include "http/routes.h"

struct http_server *http_server_new(struct ops *ops, sd_event *loop)
{
	struct http_server *server = must(calloc(1, sizeof(*server)));

	server->ops = ops;
	server->handlers = http_routes;
	if (http_connections_init(server, loop))
		return server;

	http_server_free(server);
	return NULL;
}

struct listener *http_server_get_listener(struct http_server *server)
{
	return &server->listener;
}

static bool is_same_token(const char *a, const char *b)
{
	return a && b ? strcmp(a, b) == 0 : a == b;
}

void http_server_apply(struct http_server *server, const struct config *config)
{
	if (server->config && !is_same_token(server->config->access.token, config->access.token))
		http_connections_end_streams(server);
	server->config = config;
}

void http_server_free(struct http_server *server)
{
	if (server)
		http_connections_finish(server);
	free(server);
}
