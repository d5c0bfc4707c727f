/* Counters and gauges, in Prometheus's text format. */
#include <inttypes.h>
#include <string.h>

#include "http/reports.h"

static const char *const transport_names[TRANSPORTS] = { "http", "socket", "mqtt" };

/* A name that ends in _total is a counter. */
static void introduce(struct buffer *out, const char *name, const char *help)
{
	buffer_printf(out, "# HELP tm16d_%s %s\n# TYPE tm16d_%s %s\n", name, help, name,
		      strstr(name, "_total") ? "counter" : "gauge");
}

static void write_single(struct buffer *out, const char *name, const char *help, uint64_t value)
{
	introduce(out, name, help);
	buffer_printf(out, "tm16d_%s %" PRIu64 "\n", name, value);
}

static void write_requests(const struct ops *ops, struct buffer *out)
{
	introduce(out, "requests_total", "Operations that clients have asked for.");
	for (enum transport transport = 0; transport < TRANSPORTS; transport++) {
		for (int done = 1; done >= 0; done--)
			buffer_printf(
				out,
				"tm16d_requests_total{transport=\"%s\",result=\"%s\"} %" PRIu64
				"\n",
				transport_names[transport], done ? "ok" : "refused",
				ops->status.requests[transport][done]);
	}
}

/* Display names need no escaping. */
static void write_displays(const struct ops *ops, struct buffer *out)
{
	static const char *const metrics[][2] = {
		{ "display_online", "Whether the display works." },
		{ "display_screens", "Screens that it holds." },
		{ "display_frames_total", "Changes of what it shows." },
		{ "display_key_presses_total", "Key presses." },
		{ "display_outages_total", "Times that it has gone offline." },
	};
	const struct display *display;

	for (size_t metric = 0; metric < ARRAY_SIZE(metrics); metric++) {
		introduce(out, metrics[metric][0], metrics[metric][1]);
		DISPLAYS_FOREACH (display, ops->displays) {
			const uint64_t values[ARRAY_SIZE(metrics)] = {
				display_get_status(display)->online,
				display_get_screens(display)->count,
				display_get_status(display)->counts.frames,
				display_get_status(display)->counts.presses,
				display_get_status(display)->counts.outages,
			};

			buffer_printf(out, "tm16d_%s{display=\"%s\"} %" PRIu64 "\n",
				      metrics[metric][0], display_get_name(display),
				      values[metric]);
		}
	}
}

void metrics_write(const struct ops *ops, struct buffer *out)
{
	write_single(out, "uptime_seconds", "Time since the daemon started.",
		     (tm16_clock_now() - ops->status.started_at) / NS_PER_S);
	write_single(out, "realtime", "Whether the bus threads run under SCHED_FIFO.",
		     buses_are_realtime(displays_get_buses(ops->displays)));
	write_single(out, "http_connections", "Open HTTP connections.",
		     ops->status.connections[TRANSPORT_HTTP]);
	write_single(out, "socket_connections", "Open socket connections.",
		     ops->status.connections[TRANSPORT_SOCKET]);
	if (ops->status.broker != BROKER_NONE)
		write_single(out, "mqtt_connected", "Whether the broker is connected.",
			     ops->status.broker == BROKER_CONNECTED);
	write_single(out, "state_writes_total", "Replacements of the state file.",
		     ops->status.state_writes);
	write_single(out, "state_failing", "Whether the last try to save the state failed.",
		     ops->status.state_error != 0);
	write_requests(ops, out);
	write_displays(ops, out);
}
