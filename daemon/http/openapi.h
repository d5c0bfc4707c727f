/* The OpenAPI description, derived from the operation table. */
#ifndef OPENAPI_H
#define OPENAPI_H

#include "ops/ops.h"

void openapi_write(const struct ops *ops, struct buffer *out);

#endif
