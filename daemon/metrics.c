#include <inttypes.h>
#include <stddef.h>

#include "http.h"
#include "metrics.h"
#include "mqtt.h"
#include "socket.h"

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

static void write_requests(const struct daemon *daemon, struct buffer *out)
{
	introduce(out, "requests_total", "Operations that clients have asked for.");
	for (enum transport transport = 0; transport < TRANSPORTS; transport++) {
		for (int done = 1; done >= 0; done--)
			buffer_printf(
				out,
				"tm16d_requests_total{transport=\"%s\",result=\"%s\"} %" PRIu64
				"\n",
				transport_names[transport], done ? "ok" : "refused",
				daemon->requests[transport][done]);
	}
}

/* Display names need no escaping. */
static void write_displays(const struct daemon *daemon, struct buffer *out)
{
	static const char *const metrics[][2] = {
		{ "display_online", "Whether the display works." },
		{ "display_screens", "Screens that it holds." },
		{ "display_frames_total", "Changes of what it shows." },
		{ "display_key_presses_total", "Key presses." },
		{ "display_outages_total", "Times that it has gone offline." },
	};

	for (size_t metric = 0; metric < ARRAY_SIZE(metrics); metric++) {
		introduce(out, metrics[metric][0], metrics[metric][1]);
		for (size_t i = 0; i < daemon->display_count; i++) {
			const struct display *display = daemon->displays[i];
			const uint64_t values[ARRAY_SIZE(metrics)] = {
				display->online,	 display->screens.count,
				display->counts.frames,	 display->counts.presses,
				display->counts.outages,
			};

			buffer_printf(out, "tm16d_%s{display=\"%s\"} %" PRIu64 "\n",
				      metrics[metric][0], display->config->name, values[metric]);
		}
	}
}

void metrics_write(const struct daemon *daemon, struct buffer *out)
{
	write_single(out, "uptime_seconds", "Time since the daemon started.",
		     (tm16_clock_now() - daemon->started_at) / NS_PER_S);
	write_single(out, "realtime", "Whether the bus threads run under SCHED_FIFO.",
		     buses_are_realtime(daemon->buses));
	write_single(out, "http_connections", "Open HTTP connections.",
		     daemon->http->listener.connections);
	write_single(out, "socket_connections", "Open socket connections.",
		     daemon->socket->listener.connections);
	if (daemon->mqtt)
		write_single(out, "mqtt_connected", "Whether the broker is connected.",
			     mqtt_is_connected(daemon->mqtt));
	write_requests(daemon, out);
	write_displays(daemon, out);
}
