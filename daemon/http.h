/* The HTTP server: libmicrohttpd, on our event loop and with our listener. */
#ifndef HTTP_H
#define HTTP_H

#include <microhttpd.h>

#include "config.h"
#include "events.h"
#include "listener.h"

struct http_server {
	struct daemon *daemon;
	struct listener listener;
	struct MHD_Daemon *mhd;
	sd_event_source *source, *run_again;
	struct timer sweep;
	LIST_HEAD(, http_client) clients;
	unsigned streams;
};

/* It listens nowhere until its listener is moved. NULL if libmicrohttpd will not start. */
struct http_server *http_server_new(struct daemon *daemon, sd_event *loop);
void http_server_free(struct http_server *server);

/* Ends every event stream, as when the token has changed. */
void http_server_end_streams(struct http_server *server);

/* The rest is for the server's own files. */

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
void http_server_poke(struct http_server *server);

static inline const char *http_header(const struct http_client *client, const char *name)
{
	return MHD_lookup_connection_value(client->connection, MHD_HEADER_KIND, name);
}

/* Whether the request may go on, by its headers alone. */
bool http_check_access(const struct http_client *client, const struct access_config *access,
		       bool needs_token, struct refusal *refusal);
/* The request's Origin if the config lists it, or NULL. */
const char *http_listed_origin(const struct http_client *client,
			       const struct access_config *access);

/* The first may answer early, with a refusal. */
enum MHD_Result http_take_headers(struct http_client *client, const char *path, const char *method);
enum MHD_Result http_take_request(struct http_client *client, const char *path, const char *method);

/* The web page's files hold no state, so they need no token. */
const struct embedded_file *http_find_file(const char *path);
/* False if the path is no page. */
bool http_serve_page(struct http_client *client, const char *path, bool reading,
		     enum MHD_Result *result);

/* Both take what they are given to send. */
enum MHD_Result http_respond(struct http_client *client, unsigned status, const char *type,
			     struct MHD_Response *response);
enum MHD_Result http_respond_buffer(struct http_client *client, unsigned status, const char *type,
				    struct buffer *body);
enum MHD_Result http_refuse(struct http_client *client, const struct refusal *refusal,
			    const char *allowed_methods);

/* Answers with the events of the client's subscription, which has been started. */
enum MHD_Result http_stream_start(struct http_client *client);
void http_stream_wake(void *client);
void http_stream_heartbeat(struct http_client *client);
void http_stream_end(struct http_client *client);
void http_stream_finish(struct http_client *client);

#endif
