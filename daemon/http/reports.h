/* Pages that the daemon writes when they are asked for. */
#ifndef HTTP_REPORTS_H
#define HTTP_REPORTS_H

#include "ops/ops.h"

void metrics_write(const struct ops *ops, struct buffer *out);
void openapi_write(const struct ops *ops, struct buffer *out);

#endif
