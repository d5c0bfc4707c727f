#include <inttypes.h>
#include <netinet/tcp.h>
#include <string.h>

#include "http/response.h"
#include "http/stream.h"

#define BLOCK_BYTES 4096
#define HEARTBEAT_NS (15 * NS_PER_S)
/* The kernel drops a peer that has taken nothing for this long. */
#define STALLED_MS 60000
/* Keeps what the kernel holds for a stalled client small. */
#define SEND_BUFFER_BYTES 65536

void http_stream_wake(void *data)
{
	struct http_client *client = data;

	if (!client->suspended)
		return;

	client->suspended = false;
	MHD_resume_connection(client->connection);
	http_server_poke(client->server);
}

void http_stream_heartbeat(struct http_client *client)
{
	client->deadline = tm16_clock_now() + HEARTBEAT_NS;
	if (!client->unsent.length)
		buffer_append_string(&client->unsent, ":\n\n");
	http_stream_wake(client);
}

void http_stream_end(struct http_client *client)
{
	client->ending = client->streaming;
	http_stream_wake(client);
}

static ssize_t read_stream(void *data, uint64_t position, char *out, size_t size)
{
	struct http_client *client = data;
	struct buffer *unsent = &client->unsent;
	const struct event *event;

	http_client_note_progress(client);
	while (unsent->length < size && (event = subscription_next(&client->subscription)))
		buffer_printf(unsent, "id: %" PRIu64 "\ndata: %s\n\n", event->seq, event->json);
	if (client->ending)
		subscription_stop(&client->subscription);

	size_t length = min_u64(size, unsent->length);

	if (length) {
		memcpy(out, unsent->data, length);
		buffer_consume(unsent, length);
	} else if (client->ending) {
		return MHD_CONTENT_READER_END_OF_STREAM;
	} else {
		client->suspended = true;
		MHD_suspend_connection(client->connection);
	}
	return (ssize_t)length;
}

enum MHD_Result http_stream_start(struct http_client *client)
{
	struct refusal refusal;

	if (client->server->streams >= HTTP_STREAMS_MAX) {
		subscription_stop(&client->subscription);
		refusal_set(&refusal, REFUSAL_BUSY, "too many event streams: the limit is %d",
			    HTTP_STREAMS_MAX);
		return http_refuse(client, &refusal, NULL);
	}

	struct MHD_Response *response = must(MHD_create_response_from_callback(
		MHD_SIZE_UNKNOWN, BLOCK_BYTES, read_stream, client, NULL));

	client->streaming = true;
	client->server->streams++;
	setsockopt(client->fd, IPPROTO_TCP, TCP_USER_TIMEOUT, &(int){ STALLED_MS }, sizeof(int));
	setsockopt(client->fd, SOL_SOCKET, SO_SNDBUF, &(int){ SEND_BUFFER_BYTES }, sizeof(int));

	/* The id gives a client that drops before its first event a place to resume from. */
	buffer_printf(&client->unsent, "retry: 1000\nid: %" PRIu64 "\n\n",
		      client->subscription.cursor);
	MHD_add_response_header(response, MHD_HTTP_HEADER_CONNECTION, "close");
	return http_respond(client, MHD_HTTP_OK, "text/event-stream", response);
}

void http_stream_finish(struct http_client *client)
{
	client->server->streams -= client->streaming;
	client->streaming = client->ending = false;
	subscription_stop(&client->subscription);
	buffer_free(&client->unsent);
}
