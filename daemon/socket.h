/* The Unix socket's connections. */
#ifndef SOCKET_H
#define SOCKET_H

#include <sys/queue.h>

#include "listener.h"

struct socket_server {
	struct daemon *daemon;
	struct listener listener;
	LIST_HEAD(, socket_client) clients;
};

/* It listens nowhere until its listener is moved. */
struct socket_server *socket_server_new(struct daemon *daemon, sd_event *loop);
void socket_server_free(struct socket_server *server);

#endif
