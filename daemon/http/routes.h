/* From paths, queries and bodies to operations. */
#ifndef HTTP_ROUTES_H
#define HTTP_ROUTES_H

#include "http/client.h"

extern const struct http_handlers http_routes;

#endif
