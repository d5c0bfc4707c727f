#include "base/connection.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "base/outage.h"
#include "base/socket-path.h"

#define MAX_MESSAGE_BYTES (4 << 20)
#define NO_DEADLINE UINT64_MAX

struct connection {
	int fd;
	const char *path;
	int timeout_ms;
	struct outage *outage;
	size_t used;
	char buffer[MAX_MESSAGE_BYTES];
};

static enum status unreachable(const struct connection *conn, int error)
{
	char cause[OUTAGE_CAUSE_SIZE];

	if (error == EAGAIN)
		snprintf(cause, sizeof(cause), "the daemon at %s did not answer within %g s",
			 conn->path, conn->timeout_ms / 1000.0);
	else if (error == ECONNRESET)
		snprintf(cause, sizeof(cause), "the daemon at %s closed the connection",
			 conn->path);
	else if (error == EPROTO)
		snprintf(cause, sizeof(cause), "the program at %s does not answer as tm16d does",
			 conn->path);
	else
		snprintf(cause, sizeof(cause), "cannot reach the daemon at %s: %s", conn->path,
			 strerror(error));

	/* Waiting would not mend these two. */
	if (outage_note(conn->outage, cause, error == EACCES || error == ENAMETOOLONG))
		return STATUS_UNREACHABLE;

	complain("%s", cause);
	if (error == ENOENT || error == ECONNREFUSED)
		complain("is it running? Try \"systemctl status tm16d\", or \"tm16d --demo\"");
	else if (error == EACCES)
		complain("join its group (\"sudo adduser $USER tm16d\") and log in again");
	return STATUS_UNREACHABLE;
}

/* This and the next two return 0 or an errno value. */
static int dial(struct connection *conn)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	struct timeval timeout = { conn->timeout_ms / 1000, conn->timeout_ms % 1000 * 1000L };
	size_t length = strlen(conn->path);

	/* An empty path would name an abstract socket. */
	if (length == 0)
		return ENOENT;
	if (length >= sizeof(address.sun_path))
		return ENAMETOOLONG;
	memcpy(address.sun_path, conn->path, length);

	/* The send timeout also ends a connect that waits on a full backlog. */
	conn->fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
	if (conn->fd < 0 ||
	    setsockopt(conn->fd, SOL_SOCKET, SO_SNDTIMEO, &timeout, sizeof(timeout)) != 0 ||
	    connect(conn->fd, (struct sockaddr *)&address, sizeof(address)) != 0)
		return errno;
	return 0;
}

static int send_line(struct connection *conn, const json_t *request)
{
	size_t length = json_dumpb(request, conn->buffer, sizeof(conn->buffer), JSON_COMPACT);

	if (length >= sizeof(conn->buffer))
		return EMSGSIZE;
	conn->buffer[length++] = '\n';
	for (size_t sent = 0; sent < length;) {
		ssize_t count = send(conn->fd, conn->buffer + sent, length - sent, MSG_NOSIGNAL);

		/* A daemon that hangs up early has usually said why, so go on to read that. */
		if (count < 0)
			return errno == EPIPE || errno == ECONNRESET ? 0 : errno;
		sent += count;
	}
	return 0;
}

static int read_more(struct connection *conn, uint64_t deadline)
{
	struct pollfd fds[] = { { .fd = conn->fd, .events = POLLIN }, { .fd = STDOUT_FILENO } };
	bool following = deadline == NO_DEADLINE;
	uint64_t now = tm16_clock_now();

	if (conn->used == sizeof(conn->buffer))
		return EPROTO;
	if (now > deadline)
		return EAGAIN;

	int ready = following ? poll(fds, 2, -1)
			      : poll(fds, 1, (int)((deadline - now) / NS_PER_MS) + 1);

	if (ready <= 0)
		return ready == 0 ? EAGAIN : errno;
	/* Without this, "keys | head -1" would last until the next key. */
	if (fds[1].revents)
		exit(STATUS_OK);

	ssize_t count =
		read(conn->fd, conn->buffer + conn->used, sizeof(conn->buffer) - conn->used);

	if (count <= 0)
		return count == 0 ? ECONNRESET : errno;
	conn->used += count;
	return 0;
}

static enum status receive(struct connection *conn, uint64_t deadline, json_t **message)
{
	const char *end;

	while (!(end = memchr(conn->buffer, '\n', conn->used))) {
		int error = read_more(conn, deadline);

		if (error)
			return unreachable(conn, error);
	}

	size_t length = end + 1 - conn->buffer;

	*message = json_loadb(conn->buffer, length, JSON_ALLOW_NUL, NULL);
	conn->used -= length;
	memmove(conn->buffer, conn->buffer + length, conn->used);
	return *message ? STATUS_OK : unreachable(conn, EPROTO);
}

static enum status exchange(struct connection *conn, const json_t *request, json_t **reply)
{
	int error = dial(conn);

	if (!error)
		error = send_line(conn, request);
	if (error)
		return unreachable(conn, error);

	enum status status = receive(conn, tm16_clock_now() + conn->timeout_ms * NS_PER_MS, reply);

	if (status != STATUS_OK)
		return status;

	const json_t *ok = json_object_get(*reply, "ok");

	if (!json_is_boolean(ok))
		return unreachable(conn, EPROTO);
	if (json_is_true(ok))
		return STATUS_OK;

	const char *message = field(json_object_get(*reply, "error"), "message");

	if (outage_note(conn->outage, message, true))
		return STATUS_UNREACHABLE;
	complain("%s", message);
	return STATUS_REFUSED;
}

enum status connection_request(const struct invocation *inv, const json_t *request,
			       struct connection **conn, json_t **reply)
{
	struct connection *opened = calloc(1, sizeof(*opened));
	json_t *answer = NULL;

	if (!opened) {
		complain("out of memory");
		return STATUS_REFUSED;
	}
	opened->fd = -1;
	opened->path = inv->socket ? inv->socket : socket_path_default();
	opened->timeout_ms = inv->timeout_ms;
	opened->outage = inv->outage;

	enum status status = exchange(opened, request, &answer);

	if (status == STATUS_OK && conn)
		outage_end(inv->outage);
	if (status == STATUS_REFUSED && inv->json)
		output_json(answer);
	if (status == STATUS_OK && field_is(request, "op", "subscribe"))
		output_warnings(answer);
	if (status == STATUS_OK && reply)
		*reply = answer;
	else
		json_decref(answer);
	if (status == STATUS_OK && conn)
		*conn = opened;
	else
		connection_close(opened);
	return status;
}

enum status connection_next_event(struct connection *conn, json_t **event)
{
	output_flush();
	return receive(conn, NO_DEADLINE, event);
}

enum status connection_poll_event(struct connection *conn, int other_fd, int timeout_ms,
				  json_t **event)
{
	struct pollfd fds[] = { { conn->fd, POLLIN }, { other_fd, POLLIN } };

	*event = NULL;
	if (conn->used == 0 && (poll(fds, 2, timeout_ms) <= 0 || !fds[0].revents))
		return STATUS_OK;
	return receive(conn, tm16_clock_now() + conn->timeout_ms * NS_PER_MS, event);
}

void connection_close(struct connection *conn)
{
	if (conn && conn->fd >= 0)
		close(conn->fd);
	free(conn);
}
