/* The operation that reads a display's bus activity. */
#include "ops/private.h"

#define EDGES_PER_REPLY 2048

struct probes {
	unsigned pins[4];
	unsigned count;
	json_t *names;
};

static void add_probe(struct probes *probes, const char *name, unsigned pin)
{
	probes->pins[probes->count++] = pin;
	json_array_append_new(probes->names, json_string(name));
}

static struct probes choose_probes(const struct display *display, const struct tm16_link *link)
{
	const struct tm16_port *port = &display_get_config(display)->panel.port;
	struct probes probes = { .names = json_array() };

	add_probe(&probes, "CLK", link->clk);
	add_probe(&probes, port->tied ? "DIO" : "DIN", link->din);
	if (port->protocol->has_strobe)
		add_probe(&probes, "STB", link->stb);
	if (link->dout != link->din)
		add_probe(&probes, "DOUT", link->dout);
	return probes;
}

static json_t *take_edges(struct trace *trace, const struct probes *probes)
{
	json_t *edges = json_array();
	struct trace_edge edge;

	while (json_array_size(edges) < EDGES_PER_REPLY && ring_pop(&trace->edges, &edge)) {
		int levels = 0;

		for (unsigned i = 0; i < probes->count; i++)
			levels |= (int)(edge.levels >> probes->pins[i] & 1) << i;
		json_array_append_new(
			edges, json_pack("[I, i, i]", (json_int_t)edge.time, levels, edge.sampled));
	}
	return edges;
}

bool run_trace(struct request *request)
{
	const struct display *display = request->display;
	unsigned capture = args_get_unsigned(request->args, "capture", 0);
	size_t slot;
	struct worker *worker = display_get_worker(display, &slot);

	if (!worker)
		return refuse(&request->refusal, REFUSAL_UNSUPPORTED, "display %s has no bus: %s",
			      display_get_name(display), display_get_status(display)->fault);

	struct trace *trace = worker_get_trace(worker);

	if (capture && capture != trace->capture)
		return refuse(&request->refusal, REFUSAL_UNSUPPORTED,
			      "capture %u is over: another one has started, or the bus has",
			      capture);
	if (capture && trace_has_stopped(trace, tm16_clock_now()))
		return refuse(&request->refusal, REFUSAL_UNSUPPORTED,
			      "capture %u is over: it was not read in time", capture);
	if (capture)
		trace_renew(trace, tm16_clock_now());
	else
		trace_start(trace, tm16_clock_now());

	struct probes probes = choose_probes(display, worker_get_link(worker, slot));

	json_put(request->reply, "capture", json_integer(trace->capture));
	json_put(request->reply, "edges", capture ? take_edges(trace, &probes) : json_array());
	json_put(request->reply, "lines", probes.names);
	json_put(request->reply, "lost", json_integer(atomic_load(&trace->lost)));
	return true;
}
