#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <sys/queue.h>
#include <unistd.h>

#include "base/turns.h"
#include "bus/realtime.h"
#include "display/buses.h"
#include "display/private.h"

#define FIRST_REPORT_MS 300
#define REOPEN_AFTER_NS NS_PER_S

struct bus {
	struct display *displays[TM16_BUS_DEVICES_MAX];
	/* The last from each display; its time is 0 before the first. */
	struct report reports[TM16_BUS_DEVICES_MAX];
	size_t count;
	struct worker *worker;
	bool stalled;
	LIST_ENTRY(bus) link;
};

struct buses {
	LIST_HEAD(, bus) list;
	int report_fd;
	sd_event_source *source;
	struct realtime realtime;
};

static void take_reports(struct bus *bus)
{
	struct report report;

	while (bus->worker && worker_take_report(bus->worker, &report)) {
		bus->reports[report.slot] = report;
		display_take_report(bus->displays[report.slot], &report);
	}
}

static int on_reports(sd_event_source *source, int fd, uint32_t events, void *data)
{
	struct buses *buses = data;
	struct bus *bus;
	eventfd_t count;

	eventfd_read(fd, &count);
	LIST_FOREACH (bus, &buses->list, link)
		take_reports(bus);
	return 0;
}

static void set_fault(struct bus *bus, const char *fault)
{
	for (size_t i = 0; i < bus->count; i++)
		display_set_fault(bus->displays[i], fault);
}

static void start_bus(struct buses *buses, struct bus *bus)
{
	const struct tm16_panel *panels[TM16_BUS_DEVICES_MAX];
	struct order orders[TM16_BUS_DEVICES_MAX];
	struct tm16_error error;
	struct tm16_bus *lines;

	for (size_t i = 0; i < bus->count; i++) {
		panels[i] = &bus->displays[i]->config->panel;
		orders[i] = bus->displays[i]->status.order;
	}

	if (tm16_bus_open(&lines, panels, bus->count, &error)) {
		set_fault(bus, error.message);
		return;
	}

	int ret = worker_start(&bus->worker, lines, orders, buses->report_fd);

	if (ret) {
		tm16_explain(&error, NULL, "cannot start the bus thread: %s", strerror(-ret));
		set_fault(bus, error.message);
		return;
	}

	realtime_grant(&buses->realtime, bus->worker);
	for (size_t i = 0; i < bus->count; i++)
		display_attach(bus->displays[i], bus->worker, i);
}

static void stop_bus(struct bus *bus)
{
	take_reports(bus);
	for (size_t i = 0; i < bus->count; i++)
		display_attach(bus->displays[i], NULL, 0);
	if (bus->worker)
		worker_stop(bus->worker);

	bus->worker = NULL;
	bus->stalled = false;
	memset(bus->reports, 0, sizeof(bus->reports));
}

static bool is_unchanged(const struct bus *bus, const struct config *config)
{
	const struct display_config *first = bus->displays[0]->config;
	size_t count = 0;

	for (size_t i = 0; i < config->display_count; i++) {
		const struct display_config *wanted = config->displays[i];

		if (strcmp(wanted->name, first->name) != 0 &&
		    !tm16_port_shares_clock(&wanted->panel.port, &first->panel.port))
			continue;
		if (count == bus->count ||
		    strcmp(wanted->name, bus->displays[count]->config->name) != 0 ||
		    !tm16_panel_equal(&wanted->panel, &bus->displays[count]->config->panel))
			return false;
		count++;
	}
	return count == bus->count;
}

void buses_prune(struct buses *buses, const struct config *config)
{
	for (struct bus *bus = LIST_FIRST(&buses->list), *next; bus; bus = next) {
		next = LIST_NEXT(bus, link);
		if (config && is_unchanged(bus, config))
			continue;

		stop_bus(bus);
		LIST_REMOVE(bus, link);
		free(bus);
	}
}

static void place_display(struct buses *buses, struct display *display)
{
	struct bus *bus;

	LIST_FOREACH (bus, &buses->list, link) {
		for (size_t i = 0; i < bus->count; i++) {
			if (bus->displays[i] == display)
				return;
		}
		if (bus->count < TM16_BUS_DEVICES_MAX &&
		    tm16_port_shares_clock(&bus->displays[0]->config->panel.port,
					   &display->config->panel.port))
			break;
	}

	if (!bus) {
		bus = must(calloc(1, sizeof(*bus)));
		LIST_INSERT_HEAD(&buses->list, bus, link);
	}
	bus->displays[bus->count++] = display;
}

static bool have_all_reported(const struct buses *buses)
{
	const struct bus *bus;

	LIST_FOREACH (bus, &buses->list, link) {
		for (size_t i = 0; i < bus->count && bus->worker; i++) {
			if (!bus->reports[i].time)
				return false;
		}
	}
	return true;
}

void buses_populate(struct buses *buses, struct display *const *displays, size_t count,
		    unsigned realtime_priority)
{
	struct pollfd reports = { buses->report_fd, POLLIN };
	struct bus *bus;

	realtime_set_priority(&buses->realtime, realtime_priority);
	for (size_t i = 0; i < count; i++)
		place_display(buses, displays[i]);

	LIST_FOREACH (bus, &buses->list, link) {
		if (bus->worker)
			realtime_grant(&buses->realtime, bus->worker);
		else
			start_bus(buses, bus);
	}

	/* So that the first answer to a client already tells the truth about `online`. */
	uint64_t deadline = tm16_clock_now() + FIRST_REPORT_MS * NS_PER_MS;

	while (!have_all_reported(buses) && tm16_clock_now() < deadline &&
	       poll(&reports, 1, FIRST_REPORT_MS) > 0)
		on_reports(NULL, reports.fd, 0, buses);
}

/* A controller that was unplugged never works again through the old descriptors. */
static bool needs_reopening(const struct bus *bus, uint64_t now)
{
	for (size_t i = 0; i < bus->count; i++) {
		const struct report *report = &bus->reports[i];

		if (!report->fault || report->fault == -ENOLINK || report->fault == -ECOMM ||
		    now < report->time + REOPEN_AFTER_NS)
			return false;
	}
	return true;
}

static void watch_for_stall(struct bus *bus, uint64_t now)
{
	bool was_stalled = bus->stalled;

	bus->stalled = worker_is_stalled(bus->worker, now);
	if (bus->stalled)
		set_fault(bus, "the bus thread is stuck in a GPIO call");

	for (size_t i = 0; i < bus->count && was_stalled && !bus->stalled; i++) {
		/* Its keys were given their release at the stall. */
		bus->reports[i].keys &= bus->displays[i]->gestures.down;
		if (bus->reports[i].time)
			display_take_report(bus->displays[i], &bus->reports[i]);
	}
}

bool buses_supervise(struct buses *buses)
{
	uint64_t now = tm16_clock_now();
	bool progressing = true;
	struct bus *bus;

	LIST_FOREACH (bus, &buses->list, link) {
		take_reports(bus);
		if (bus->worker)
			watch_for_stall(bus, now);
		if (bus->worker && !bus->stalled && needs_reopening(bus, now))
			stop_bus(bus);
		if (!bus->worker)
			start_bus(buses, bus);
		progressing = progressing && !bus->stalled;
	}
	return progressing;
}

bool buses_are_realtime(const struct buses *buses)
{
	const struct bus *bus;
	bool any = false;

	LIST_FOREACH (bus, &buses->list, link) {
		if (bus->worker && !worker_is_realtime(bus->worker))
			return false;
		any = any || bus->worker;
	}
	return any;
}

bool buses_locked_memory(const struct buses *buses)
{
	return buses->realtime.locked_memory;
}

int buses_new(struct buses **out, sd_event *loop)
{
	int fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);

	if (fd < 0)
		return -errno;

	struct buses *buses = must(calloc(1, sizeof(*buses)));
	int ret = sd_event_add_io(loop, &buses->source, fd, EPOLLIN, on_reports, buses);

	buses->report_fd = fd;
	if (ret < 0) {
		buses_free(buses);
		return ret;
	}

	/* Timers must not act on keys as they were before the reports that are waiting. */
	sd_event_source_set_priority(buses->source, RANK_BUS_REPORTS);
	*out = buses;
	return 0;
}

void buses_free(struct buses *buses)
{
	if (!buses)
		return;

	buses_prune(buses, NULL);
	sd_event_source_disable_unref(buses->source);
	close(buses->report_fd);
	free(buses);
}
