/* Connections: their limit, their deadlines, and the bodies that come in on them. */
#ifndef HTTP_CONNECTIONS_H
#define HTTP_CONNECTIONS_H

#include "http/client.h"

/* Fill in the server's `ops` and `handlers` first. It must be finished even if this fails. */
bool http_connections_init(struct http_server *server, sd_event *loop);
void http_connections_finish(struct http_server *server);

void http_connections_end_streams(struct http_server *server);

#endif
