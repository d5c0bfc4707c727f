/* Server-sent events. A stream with nothing to send is suspended. */
#ifndef HTTP_STREAM_H
#define HTTP_STREAM_H

#include "http/client.h"

/* Answers with the events of the client's subscription, which has been started. */
enum MHD_Result http_stream_start(struct http_client *client);
void http_stream_wake(void *client);
void http_stream_heartbeat(struct http_client *client);
void http_stream_end(struct http_client *client);
void http_stream_finish(struct http_client *client);

#endif
