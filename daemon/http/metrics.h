/* Counters and gauges, in Prometheus's text format. */
#ifndef METRICS_H
#define METRICS_H

#include "ops/ops.h"

void metrics_write(const struct ops *ops, struct buffer *out);

#endif
