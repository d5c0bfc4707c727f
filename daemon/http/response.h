/* Responses, and the headers that all of them carry. */
#ifndef HTTP_RESPONSE_H
#define HTTP_RESPONSE_H

#include "http/client.h"

/* Both take what they are given to send. */
enum MHD_Result http_respond(struct http_client *client, unsigned status, const char *type,
			     struct MHD_Response *response);
enum MHD_Result http_respond_buffer(struct http_client *client, unsigned status, const char *type,
				    struct buffer *body);
enum MHD_Result http_refuse(struct http_client *client, const struct refusal *refusal,
			    const char *allowed_methods);

#endif
