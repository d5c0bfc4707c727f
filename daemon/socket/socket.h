/* The Unix socket's connections. */
#ifndef SOCKET_H
#define SOCKET_H

#include "base/listener.h"
#include "ops/ops.h"

struct socket_server;

/* It listens nowhere until its listener is moved. */
struct socket_server *socket_server_new(struct ops *ops, sd_event *loop);
struct listener *socket_server_get_listener(struct socket_server *server);

/* Sends each client what is still due to it, as far as that needs no waiting. */
void socket_server_free(struct socket_server *server);

#endif
