/* A capture of one bus's edges: the bus thread records, and the main thread reads. */
#ifndef TRACE_H
#define TRACE_H

#include "base/lockfree.h"
#include "lines/wire.h"

struct trace_edge {
	uint64_t time, levels;
	bool sampled;
};

/* Zeroed is idle, and holds no memory. */
struct trace {
	struct ring edges;
	/* Counts captures. Only the main thread uses it. */
	unsigned capture;
	/* Renewed at each read, so that a client that dies does not leave the capture running. */
	atomic_uint lease_ms;
	atomic_bool leased;
	atomic_uint lost;
};

/* For the main thread. Starting drops what is unread. */
void trace_start(struct trace *trace, uint64_t now);
void trace_renew(struct trace *trace, uint64_t now);
bool trace_has_stopped(const struct trace *trace, uint64_t now);
void trace_finish(struct trace *trace);

/* For the bus thread, between frames: makes the wire record, or not. */
void trace_attach(struct trace *trace, struct tm16_wire *wire, uint64_t now);

#endif
