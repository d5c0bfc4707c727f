#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <sys/stat.h>
#include <unistd.h>

#include "api/bounds.h"
#include "base/listener.h"
#include "base/log.h"

#define SOCKET_MODE 0660
#define PAUSE_NS (100 * NS_PER_MS)
#define FLAGS (SOCK_NONBLOCK | SOCK_CLOEXEC)

static void turn_away(struct listener *listener, int fd, const struct refusal *refusal)
{
	char unread[4096];

	/* Closing with the request unread would reset the connection, and lose the answer. */
	(void)recv(fd, unread, sizeof(unread), 0);
	listener->owner.turn_away(fd, refusal);
	shutdown(fd, SHUT_WR);
	close(fd);
}

static void hold_spare(struct listener *listener)
{
	if (listener->spare_fd < 0)
		listener->spare_fd = open("/", O_PATH | O_CLOEXEC);
}

static void drop_spare(struct listener *listener)
{
	if (listener->spare_fd >= 0)
		close(listener->spare_fd);
	listener->spare_fd = -1;
}

/* A connection left waiting would wake us again at once, and for ever. */
static void shed_load(struct listener *listener, int listen_fd)
{
	struct refusal refusal;

	drop_spare(listener);

	int fd = accept4(listen_fd, NULL, NULL, FLAGS);

	if (fd >= 0) {
		refusal_set(&refusal, REFUSAL_BUSY, "the daemon has run out of file descriptors");
		turn_away(listener, fd, &refusal);
	} else {
		sd_event_source_set_enabled(listener->source, SD_EVENT_OFF);
		timer_set(&listener->pause, tm16_clock_now() + PAUSE_NS);
	}
	hold_spare(listener);
}

static void resume(void *data)
{
	struct listener *listener = data;

	if (listener->source)
		sd_event_source_set_enabled(listener->source, SD_EVENT_ON);
}

static int on_connection(sd_event_source *source, int listen_fd, uint32_t events, void *data)
{
	struct listener *listener = data;
	struct address peer = { .length = sizeof(peer.local) };
	int fd = accept4(listen_fd, &peer.any, &peer.length, FLAGS);
	struct refusal refusal;

	if (fd < 0) {
		if (errno != EAGAIN && errno != ECONNABORTED && errno != EINTR)
			shed_load(listener, listen_fd);
	} else if (*listener->owner.connections >= CONNECTIONS_MAX) {
		refusal_set(&refusal, REFUSAL_BUSY, "too many connections: the limit is %d",
			    CONNECTIONS_MAX);
		turn_away(listener, fd, &refusal);
	} else {
		listener->owner.accept(listener->owner.data, fd, &peer);
	}
	return 0;
}

/* Removes a socket that a killed daemon left behind, but never a live one or another file. */
static void clear_path(const struct address *address)
{
	struct sockaddr_un copy = address->local;
	int probe = socket(AF_UNIX, SOCK_STREAM | FLAGS, 0);
	struct stat status;

	if (probe < 0)
		return;

	if (lstat(copy.sun_path, &status))
		(void)mkdir(dirname(copy.sun_path), 0755);
	else if (S_ISSOCK(status.st_mode) && connect(probe, &address->any, address->length) &&
		 errno == ECONNREFUSED)
		unlink(copy.sun_path);
	close(probe);
}

/* A board boots before its network, so an address that it lacks may still come. */
static int bind_early(int fd, const struct address *address)
{
	char text[ADDRESS_TEXT_SIZE];

	if (!bind(fd, &address->any, address->length))
		return 0;

	/* This option holds for an IPv6 socket too. */
	if (errno != EADDRNOTAVAIL ||
	    setsockopt(fd, IPPROTO_IP, IP_FREEBIND, &(int){ 1 }, sizeof(int)) ||
	    bind(fd, &address->any, address->length))
		return -1;

	address_format(address, text);
	log_warning("the address of %s is not there yet; it is served as soon as it is", text);
	return 0;
}

static int bind_and_listen(int fd, const struct address *address, struct address *bound)
{
	bool local = address->any.sa_family == AF_UNIX;

	/* Lets a restart take the port at once; unlike SO_REUSEPORT, it does not share it. */
	if (local)
		clear_path(address);
	else
		setsockopt(fd, SOL_SOCKET, SO_REUSEADDR, &(int){ 1 }, sizeof(int));

	*bound = *address;
	if (bind_early(fd, address) ||
	    (local ? chmod(address->local.sun_path, SOCKET_MODE)
		   : getsockname(fd, &bound->any, &bound->length)) ||
	    listen(fd, SOMAXCONN))
		return -errno;
	return 0;
}

static int start_listening(struct listener *listener, const struct address *address)
{
	if (!address->length)
		return 0;

	int fd = socket(address->any.sa_family, SOCK_STREAM | FLAGS, 0);

	if (fd < 0)
		return -errno;

	int ret = bind_and_listen(fd, address, &listener->bound);

	if (!ret)
		ret = sd_event_add_io(listener->loop, &listener->source, fd, EPOLLIN, on_connection,
				      listener);
	if (ret < 0) {
		close(fd);
		return ret;
	}

	sd_event_source_set_io_fd_own(listener->source, true);
	listener->wanted = *address;
	return 0;
}

static void stop_listening(struct listener *listener)
{
	if (listener->source && listener->wanted.any.sa_family == AF_UNIX)
		unlink(listener->wanted.local.sun_path);
	listener->source = sd_event_source_disable_unref(listener->source);
	listener->wanted = listener->bound = (struct address){ 0 };
}

/* The old socket goes first, since it may hold the same port on another address. */
int listener_move(struct listener *listener, const struct address *address)
{
	struct address old = listener->wanted;

	if (address_equal(&old, address))
		return 0;

	stop_listening(listener);

	int ret = start_listening(listener, address);

	if (ret)
		(void)start_listening(listener, &old);
	return ret;
}

void listener_init(struct listener *listener, sd_event *loop, struct listener_owner owner)
{
	*listener = (struct listener){ .owner = owner, .loop = loop, .spare_fd = -1 };
	timer_init(&listener->pause, loop, resume, listener);
	hold_spare(listener);
}

void listener_finish(struct listener *listener)
{
	stop_listening(listener);
	timer_finish(&listener->pause);
	drop_spare(listener);
}
