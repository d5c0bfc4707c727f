/* A client's connection, and the server that it belongs to. */
#ifndef HTTP_CLIENT_H
#define HTTP_CLIENT_H

#include <microhttpd.h>

#include "base/listener.h"
#include "ops/ops.h"

struct http_client;

/* What becomes of a request. The first may answer early, with a refusal. */
struct http_handlers {
	enum MHD_Result (*take_headers)(struct http_client *client, const char *path,
					const char *method);
	enum MHD_Result (*take_request)(struct http_client *client, const char *path,
					const char *method);
};

struct http_server {
	struct ops *ops;
	const struct config *config;
	struct http_handlers handlers;

	struct listener listener;
	struct MHD_Daemon *mhd;
	sd_event_source *source, *run_again;
	struct timer sweep;
	LIST_HEAD(, http_client) clients;
	unsigned streams;
};

struct http_client {
	struct http_server *server;
	struct MHD_Connection *connection;
	int fd;
	sd_event_source *hangup;
	/* For a stream, its next heartbeat; else when the next request must be complete. */
	uint64_t deadline;

	struct buffer body;
	bool body_too_large;
	/* Whether the query has a + that is a sign. Once decoded, it looks like %20. */
	bool query_has_sign;

	bool streaming, suspended, ending;
	struct subscription subscription;
	struct buffer unsent;
	LIST_ENTRY(http_client) link;
};

/* Has libmicrohttpd look at its connections soon. */
static inline void http_server_poke(struct http_server *server)
{
	sd_event_source_set_enabled(server->run_again, SD_EVENT_ONESHOT);
}

static inline const char *http_header(const struct http_client *client, const char *name)
{
	return MHD_lookup_connection_value(client->connection, MHD_HEADER_KIND, name);
}

#endif
