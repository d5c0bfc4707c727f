#include "bus/trace.h"

#define EDGES_QUEUED 16384
#define LEASE_MS 3000

void trace_renew(struct trace *trace, uint64_t now)
{
	atomic_store(&trace->lease_ms, (unsigned)(now / NS_PER_MS) + LEASE_MS);
	atomic_store(&trace->leased, true);
}

void trace_start(struct trace *trace, uint64_t now)
{
	struct trace_edge edge;

	if (!trace->edges.items)
		ring_init(&trace->edges, sizeof(edge), EDGES_QUEUED);
	while (ring_pop(&trace->edges, &edge))
		continue;

	trace->capture++;
	atomic_store(&trace->lost, 0);
	trace_renew(trace, now);
}

bool trace_has_stopped(const struct trace *trace, uint64_t now)
{
	return !atomic_load(&trace->leased) ||
	       (int)((unsigned)(now / NS_PER_MS) - atomic_load(&trace->lease_ms)) > 0;
}

void trace_finish(struct trace *trace)
{
	ring_finish(&trace->edges);
}

static void record(void *data, uint64_t time, uint64_t levels, bool sampled)
{
	struct trace *trace = data;

	if (!ring_push(&trace->edges, &(struct trace_edge){ time, levels, sampled }))
		atomic_fetch_add(&trace->lost, 1);
}

void trace_attach(struct trace *trace, struct tm16_wire *wire, uint64_t now)
{
	bool leased = atomic_load(&trace->leased);

	if (leased && trace_has_stopped(trace, now))
		atomic_store(&trace->leased, leased = false);

	wire->observer = leased ? record : NULL;
	wire->observer_data = trace;
	/* A reader that joins now needs the levels from before the next edge. */
	if (leased)
		record(trace, now, wire->levels, false);
}
