/* Counters and gauges, in Prometheus's text format. */
#ifndef METRICS_H
#define METRICS_H

#include "daemon.h"

void metrics_write(const struct daemon *daemon, struct buffer *out);

#endif
