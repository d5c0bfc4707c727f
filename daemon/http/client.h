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

struct http_turns {
	struct timer next;
	/* When this turn ends; 0 until its first request. */
	uint64_t ends;
	uint64_t round;
	/* Whether a request had to wait: in the last turn, in this one, and one of this round. */
	bool has_queue, put_off, round_goes_on;
	/* How often in a row libmicrohttpd has run without calling us. */
	unsigned idle_runs;
	unsigned reruns;
};

enum http_phase {
	HTTP_IN_HEADERS,
	HTTP_IN_BODY,
	HTTP_WAITING,
	HTTP_ANSWERING,
	HTTP_DROPPED
};

struct http_server {
	struct ops *ops;
	const struct config *config;
	struct http_handlers handlers;

	struct listener listener;
	struct MHD_Daemon *mhd;
	sd_event_source *source;
	struct http_turns turns;
	struct timer sweep;
	LIST_HEAD(, http_client) clients;
	unsigned streams;
	/* Written when it is first asked for. */
	struct buffer openapi;
};

struct http_client {
	struct http_server *server;
	struct MHD_Connection *connection;
	int fd;
	sd_event_source *hangup;
	/* For a stream, its next heartbeat; else when the next request must be complete. */
	uint64_t deadline;

	enum http_phase phase;
	uint64_t round;
	unsigned unread_checks;
	/* What had been written to the connection when this request began. */
	uint64_t bytes_before;
	/* A copy of the answer to a write that has run. */
	struct buffer receipt;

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
	timer_set(&server->turns.next, AT_ONCE);
}

static inline void http_client_note_progress(struct http_client *client)
{
	client->server->turns.idle_runs = client->unread_checks = 0;
}

static inline const char *http_header(const struct http_client *client, const char *name)
{
	return MHD_lookup_connection_value(client->connection, MHD_HEADER_KIND, name);
}

#endif
