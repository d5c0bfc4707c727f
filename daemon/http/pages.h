/* What HTTP serves besides operations: the web page, the API's description, and metrics. */
#ifndef HTTP_PAGES_H
#define HTTP_PAGES_H

#include "http/client.h"

/* The web page's files hold no state, so they need no token. */
bool http_is_public(const char *path);

/* False if the path is no page. */
bool http_serve_page(struct http_client *client, const char *path, bool reading,
		     enum MHD_Result *result);

#endif
