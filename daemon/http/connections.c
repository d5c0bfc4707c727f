#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "http/connections.h"
#include "http/last-word.h"
#include "http/stream.h"
#include "http/turns.h"
#include "ops/payload.h"

#define SWEEP_NS (2 * NS_PER_S)
/* For a request's headers. libmicrohttpd clears all of it after each request. */
#define CONNECTION_BYTES 16384
/* Of those, what it may have filled by reading ahead, and what it needs for each parameter. */
#define READ_AHEAD_BYTES 9216
#define PARAMETER_BYTES 64

static int on_ready(sd_event_source *source, int fd, uint32_t events, void *server)
{
	http_turns_run(server);
	return 0;
}

static void renew_deadline(struct http_client *client)
{
	client->deadline = tm16_clock_now() + HTTP_REQUEST_SECONDS * NS_PER_S;
}

/* Unlike libmicrohttpd's own timeout, this also catches a client that sends a byte now and then. */
static void sweep(void *data)
{
	struct http_server *server = data;
	uint64_t now = tm16_clock_now(), next = NEVER;
	struct http_client *client;

	LIST_FOREACH (client, &server->clients, link) {
		if (now >= client->deadline && client->streaming && !client->ending)
			http_stream_heartbeat(client);
		else if (now >= client->deadline)
			shutdown(client->fd, SHUT_RDWR);
		next = min_u64(next, max_u64(client->deadline, now + SWEEP_NS));
	}
	timer_set(&server->sweep, next);
}

/* libmicrohttpd does not watch a suspended stream, and misses an end that comes with data. */
static int on_hangup(sd_event_source *source, int fd, uint32_t events, void *data)
{
	struct http_client *client = data;

	if (events & (EPOLLHUP | EPOLLERR)) {
		sd_event_source_set_enabled(source, SD_EVENT_OFF);
		http_stream_end(client);
		return 0;
	}

	/* Only a write tells a client that has gone from one that has finished sending. */
	sd_event_source_set_io_events(source, 0);
	if (client->streaming)
		http_stream_heartbeat(client);
	else
		shutdown(fd, SHUT_RD);
	return 0;
}

static struct http_client *client_new(struct http_server *server, struct MHD_Connection *connection)
{
	struct http_client *client = must(calloc(1, sizeof(*client)));

	client->server = server;
	client->connection = connection;
	client->fd =
		MHD_get_connection_info(connection, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd;
	client->subscription = (struct subscription){ http_stream_wake, client };
	renew_deadline(client);
	timer_set(&server->sweep, min_u64(server->sweep.deadline, client->deadline));

	/* Without this source, the deadline still ends the connection. */
	(void)sd_event_add_io(server->listener.loop, &client->hangup, client->fd, EPOLLRDHUP,
			      on_hangup, client);
	LIST_INSERT_HEAD(&server->clients, client, link);
	server->ops->status.connections[TRANSPORT_HTTP]++;
	return client;
}

static void client_free(struct http_client *client)
{
	client->server->ops->status.connections[TRANSPORT_HTTP]--;
	LIST_REMOVE(client, link);
	sd_event_source_disable_unref(client->hangup);
	http_stream_finish(client);
	buffer_free(&client->body);
	buffer_free(&client->receipt);
	free(client);
}

static void on_connection(void *server, struct MHD_Connection *connection, void **client,
			  enum MHD_ConnectionNotificationCode code)
{
	if (code == MHD_CONNECTION_NOTIFY_STARTED)
		*client = client_new(server, connection);
	else
		client_free(*client);
}

static struct http_client *client_of(struct MHD_Connection *connection)
{
	return MHD_get_connection_info(connection, MHD_CONNECTION_INFO_SOCKET_CONTEXT)
		->socket_context;
}

static bool has_room_for_query(const char *uri)
{
	size_t bytes = max_u64(strlen(uri) + 4UL * PARAMETER_BYTES, READ_AHEAD_BYTES);

	for (const char *at = strchr(uri, '?'); at; at = strchr(at + 1, '&'))
		bytes += PARAMETER_BYTES;
	return bytes <= CONNECTION_BYTES;
}

/* This is the only sight of a query before it is decoded. */
static void *on_uri(void *data, const char *uri, struct MHD_Connection *connection)
{
	struct http_client *client = client_of(connection);

	client->bytes_before = http_bytes_written(client);
	client->query_has_sign = uri && strstr(uri, PAYLOAD_SIGNED_ARGUMENT "=+");

	/* libmicrohttpd 0.9.75 never answers if it runs out of room among the parameters. */
	if (uri && !has_room_for_query(uri)) {
		http_answer_without_room(client);
		shutdown(client->fd, SHUT_RDWR);
		client->phase = HTTP_DROPPED;
	}
	return NULL;
}

static enum MHD_Result on_request(void *server, struct MHD_Connection *connection, const char *path,
				  const char *method, const char *version, const char *data,
				  size_t *length, void **state)
{
	struct http_client *client = client_of(connection);

	if (client->phase == HTTP_DROPPED)
		return MHD_NO;

	http_client_note_progress(client);
	if (!*state) {
		*state = client;
		client->phase = HTTP_IN_BODY;
		return client->server->handlers.take_headers(client, path, method);
	}

	/*
	 * A request that we leave unanswered comes again in the next run. Suspending it would not
	 * do: on resuming, libmicrohttpd reads first, and drops a client that has finished sending.
	 */
	if (!*length && !http_turns_admit(client))
		return MHD_YES;
	if (!*length)
		return client->server->handlers.take_request(client, path, method);

	/* No answer can be sent in mid-upload, so the excess is read and dropped. */
	if (client->body.length + *length > REQUEST_BYTES_MAX)
		client->body_too_large = true;
	else
		buffer_append(&client->body, data, *length);
	*length = 0;
	return MHD_YES;
}

static void on_completed(void *server, struct MHD_Connection *connection, void **state,
			 enum MHD_RequestTerminationCode code)
{
	struct http_client *client = client_of(connection);

	if (code == MHD_REQUEST_TERMINATED_WITH_ERROR && http_is_owed_an_answer(client))
		http_answer_without_room(client);
	if (!*state)
		return;

	client->phase = HTTP_IN_HEADERS;
	buffer_free(&client->receipt);
	http_stream_finish(client);
	buffer_free(&client->body);
	client->body_too_large = false;
	renew_deadline(client);
	*state = NULL;
}

/* A NUL would cut the text short unseen. It becomes a byte that no UTF-8 has, and is refused. */
static size_t unescape(void *data, struct MHD_Connection *connection, char *text)
{
	size_t length = MHD_http_unescape(text);

	for (size_t i = 0; i < length; i++) {
		if (!text[i])
			text[i] = '\xff';
	}
	return length;
}

static void accept_client(void *data, int fd, const struct address *peer)
{
	struct http_server *server = data;

	/* It closes the descriptor if it fails. */
	MHD_add_connection(server->mhd, fd, &peer->any, peer->length);
	http_turns_run(server);
}

static bool start_mhd(struct http_server *server, sd_event *loop)
{
	server->mhd = MHD_start_daemon(
		MHD_USE_EPOLL | MHD_USE_NO_LISTEN_SOCKET | MHD_ALLOW_SUSPEND_RESUME, 0, NULL, NULL,
		on_request, server, MHD_OPTION_NOTIFY_CONNECTION, on_connection, server,
		MHD_OPTION_NOTIFY_COMPLETED, on_completed, server, MHD_OPTION_UNESCAPE_CALLBACK,
		unescape, NULL, MHD_OPTION_URI_LOG_CALLBACK, on_uri, NULL,
		MHD_OPTION_CONNECTION_LIMIT, 2U * CONNECTIONS_MAX,
		MHD_OPTION_CONNECTION_MEMORY_LIMIT, (size_t)CONNECTION_BYTES, MHD_OPTION_END);
	if (!server->mhd)
		return false;

	int fd = MHD_get_daemon_info(server->mhd, MHD_DAEMON_INFO_EPOLL_FD)->epoll_fd;

	return sd_event_add_io(loop, &server->source, fd, EPOLLIN, on_ready, server) >= 0;
}

bool http_connections_init(struct http_server *server, sd_event *loop)
{
	listener_init(&server->listener, loop,
		      (struct listener_owner){ accept_client, http_turn_away, server,
					       &server->ops->status.connections[TRANSPORT_HTTP] });
	timer_init(&server->sweep, loop, sweep, server);
	timer_init_for_turns(&server->turns.next, loop, http_turns_go_on, server);
	return start_mhd(server, loop);
}

void http_connections_end_streams(struct http_server *server)
{
	struct http_client *client;

	LIST_FOREACH (client, &server->clients, link)
		http_stream_end(client);
}

void http_connections_finish(struct http_server *server)
{
	listener_finish(&server->listener);
	sd_event_source_disable_unref(server->source);
	if (server->mhd) {
		/* libmicrohttpd aborts if it is stopped with a connection suspended. */
		http_connections_end_streams(server);
		MHD_run(server->mhd);
		MHD_run(server->mhd);
		MHD_stop_daemon(server->mhd);
	}
	buffer_free(&server->openapi);
	timer_finish(&server->turns.next);
	timer_finish(&server->sweep);
}
