/* The OpenAPI description, derived from the operation table. */
#ifndef OPENAPI_H
#define OPENAPI_H

#include "daemon.h"

void openapi_write(const struct daemon *daemon, struct buffer *out);

#endif
