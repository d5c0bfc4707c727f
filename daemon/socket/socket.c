#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/turns.h"
#include "socket/session.h"
#include "socket/socket.h"

#define READ_BYTES 8192

struct socket_server {
	struct ops *ops;
	struct listener listener;
	LIST_HEAD(, socket_client) clients;
};

struct socket_client {
	struct socket_server *server;
	int fd;
	sd_event_source *source;
	struct timer next_turn;
	struct session session;
	/* It sends no more, or reads no more. Either can hold without the other. */
	bool ended, deaf;
	LIST_ENTRY(socket_client) link;
};

static void client_free(struct socket_client *client)
{
	client->server->ops->status.connections[TRANSPORT_SOCKET]--;
	LIST_REMOVE(client, link);
	session_finish(&client->session);
	timer_finish(&client->next_turn);
	sd_event_source_disable_unref(client->source);
	close(client->fd);
	free(client);
}

static void receive(struct socket_client *client)
{
	char chunk[READ_BYTES];
	ssize_t length = recv(client->fd, chunk, sizeof(chunk), 0);

	if (length > 0)
		buffer_append(&client->session.input, chunk, (size_t)length);
	else if (length == 0 || errno != EAGAIN)
		client->ended = true;
}

/* The requests of a client that has gone still count; only their answers are dropped. */
static void flush(struct socket_client *client)
{
	struct buffer *output = &client->session.output;

	if (output->length && !client->deaf) {
		ssize_t sent = send(client->fd, output->data, output->length, MSG_NOSIGNAL);

		if (sent > 0)
			buffer_consume(output, (size_t)sent);
		else if (errno != EAGAIN)
			client->deaf = true;
	}
	if (client->deaf)
		buffer_free(output);
}

/* Does a bounded piece of work, and asks to be called again if there is more. */
static void serve(struct socket_client *client, uint64_t turn_ns)
{
	struct session *session = &client->session;

	session->turn_ends = tm16_clock_now() + turn_ns;

	bool has_more = session_process(session, client->ended);

	flush(client);

	bool wants_to_write = has_more || session->output.length;
	bool listens = session->subscription.events && !client->deaf;
	bool wants_to_read = !has_more && !session->out_of_time && !client->ended;

	if (session->out_of_time)
		timer_set(&client->next_turn, AT_ONCE);
	if (client->ended && !wants_to_write && !listens && !session->out_of_time)
		client_free(client);
	else
		sd_event_source_set_io_events(client->source,
					      (wants_to_write ? EPOLLOUT : 0) |
						      (wants_to_read ? EPOLLIN : 0));
}

static void take_turn(void *client)
{
	serve(client, TURN_NS);
}

/* Hearing of an event is no turn: the client's requests go on waiting. */
static void pass_on_events(void *client)
{
	serve(client, 0);
}

static int on_ready(sd_event_source *source, int fd, uint32_t events, void *data)
{
	struct socket_client *client = data;

	if (events & (EPOLLHUP | EPOLLERR))
		client->deaf = true;
	if (events & EPOLLIN)
		receive(client);
	take_turn(client);
	return 0;
}

static void accept_client(void *data, int fd, const struct address *peer)
{
	struct socket_server *server = data;
	struct socket_client *client = must(calloc(1, sizeof(*client)));

	client->server = server;
	client->fd = fd;
	client->session.ops = server->ops;
	client->session.subscription = (struct subscription){ pass_on_events, client };
	timer_init_for_turns(&client->next_turn, server->listener.loop, take_turn, client);
	server->ops->status.connections[TRANSPORT_SOCKET]++;
	LIST_INSERT_HEAD(&server->clients, client, link);
	if (sd_event_add_io(server->listener.loop, &client->source, fd, EPOLLIN, on_ready, client) <
	    0)
		client_free(client);
}

static void turn_away(int fd, const struct refusal *refusal)
{
	struct buffer line = { 0 };

	session_write_refusal(&line, refusal, NULL);
	(void)send(fd, line.data, line.length, MSG_NOSIGNAL);
	buffer_free(&line);
}

struct socket_server *socket_server_new(struct ops *ops, sd_event *loop)
{
	struct socket_server *server = must(calloc(1, sizeof(*server)));

	server->ops = ops;
	listener_init(&server->listener, loop,
		      (struct listener_owner){ accept_client, turn_away, server,
					       &ops->status.connections[TRANSPORT_SOCKET] });
	return server;
}

struct listener *socket_server_get_listener(struct socket_server *server)
{
	return &server->listener;
}

void socket_server_free(struct socket_server *server)
{
	if (!server)
		return;

	for (struct socket_client *client = LIST_FIRST(&server->clients), *next; client;
	     client = next) {
		next = LIST_NEXT(client, link);
		client->session.turn_ends = 0;
		session_process(&client->session, false);
		flush(client);
		client_free(client);
	}
	listener_finish(&server->listener);
	free(server);
}
