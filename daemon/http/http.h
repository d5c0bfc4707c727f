/* The HTTP server: libmicrohttpd, on our event loop and with our listener. */
#ifndef HTTP_H
#define HTTP_H

#include "base/listener.h"
#include "ops/ops.h"

struct http_server;

/* It listens nowhere until its listener is moved. NULL if libmicrohttpd will not start. */
struct http_server *http_server_new(struct ops *ops, sd_event *loop);
struct listener *http_server_get_listener(struct http_server *server);

/* The config must last until the next call. Another token than before ends every event stream. */
void http_server_apply(struct http_server *server, const struct config *config);

/* Sends each client what is still due to it, as far as that needs no waiting. */
void http_server_free(struct http_server *server);

#endif
