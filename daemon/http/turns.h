/* Runs libmicrohttpd in short turns, and keeps it from spinning. */
#ifndef HTTP_TURNS_H
#define HTTP_TURNS_H

#include "http/client.h"

/* The first is for when a socket has news, and the second for when the timer is due. */
void http_turns_run(struct http_server *server);
void http_turns_go_on(void *server);

/* Whether a complete request may run now. If not, ask again in the next turn. */
bool http_turns_admit(struct http_client *client);

#endif
