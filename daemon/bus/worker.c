#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <sys/prctl.h>
#include <unistd.h>

#include "base/alloc.h"
#include "base/lockfree.h"
#include "base/thread.h"
#include "bus/monitor.h"
#include "bus/worker.h"
#include "model/sim.h"

#define REPORTS_QUEUED 128
#define REFRESH_NS NS_PER_S
#define REPORT_RETRY_NS (10 * NS_PER_MS)
#define STALL_MS 1000
#define STOP_SECONDS 2

/* New frames get a twelfth of the time on average, so that a flood cannot take a core. */
#define WRITE_SHARE 12
#define WRITE_CREDIT_NS (200 * NS_PER_MS)
#define THROTTLE_NS (5 * NS_PER_MS)

struct slot {
	struct tm16_device *device;
	struct mailbox mailbox;
	struct order orders[MAILBOX_SLOTS];
	struct monitor monitor;
	uint64_t check_at, refresh_at;
	struct report reported;
	bool has_reported, report_pending;
};

struct worker {
	struct thread thread;
	int wake_fd, report_fd;
	struct ring reports;
	struct trace trace;
	/* Set while the thread waits for orders, so that only the first of them costs a wake-up. */
	atomic_bool listening;
	atomic_bool stopping;
	/* When the thread means to be back, in milliseconds that wrap. */
	atomic_uint due_ms;
	bool realtime;

	struct tm16_bus *bus;
	uint64_t writes_paid_at;
	struct slot slots[];
};

static void promise(struct worker *worker, uint64_t back_at)
{
	atomic_store(&worker->due_ms, (unsigned)(back_at / NS_PER_MS));
}

bool sim_view_equal(const struct sim_view *a, const struct sim_view *b)
{
	return memcmp(a->ram, b->ram, TM16_RAM_MAX) == 0 && a->on == b->on &&
	       a->brightness == b->brightness && a->grids == b->grids && a->faults == b->faults;
}

/* Returns whether the view has changed. */
static bool view_sim(struct sim_view *view, const struct tm16_sim *sim)
{
	struct sim_view old = *view;

	*view = (struct sim_view){
		.brightness = sim->brightness,
		.grids = sim->grids,
		.faults = sim->faults,
		.on = sim->on,
		.last_fault = sim->last_fault,
	};
	memcpy(view->ram, sim->ram, TM16_RAM_MAX);
	tm16_sim_get_driven(sim, view->driven);
	return !sim_view_equal(&old, view);
}

static void send_report(struct worker *worker, struct slot *slot)
{
	const struct monitor *monitor = &slot->monitor;
	struct report *report = &slot->reported;
	bool changed = worker->bus->sim && view_sim(&report->sim, worker->bus->sim);

	if (!monitor->has_verdict ||
	    (slot->has_reported && !slot->report_pending && !changed &&
	     report->fault == monitor->fault && report->keys == monitor->keys))
		return;

	report->time = tm16_clock_now();
	report->fault = monitor->fault;
	report->keys = monitor->keys;
	slot->has_reported = true;
	slot->report_pending = !ring_push(&worker->reports, report);
	eventfd_write(worker->report_fd, 1);
}

static const struct order *order_of(const struct slot *slot)
{
	return &slot->orders[slot->mailbox.reading];
}

static void record(struct slot *slot, int result, uint32_t keys, uint64_t now)
{
	bool was_offline = slot->monitor.fault;

	monitor_record(&slot->monitor, result, keys);
	if (was_offline && !slot->monitor.fault)
		slot->refresh_at = now;

	uint64_t interval = monitor_get_interval(&slot->monitor, slot->device->key_bytes);

	slot->check_at = interval == NEVER ? NEVER : now + interval;
}

static uint64_t writable_at(const struct worker *worker)
{
	return worker->writes_paid_at - min_u64(worker->writes_paid_at, WRITE_CREDIT_NS);
}

static void write_news(struct worker *worker, struct slot *slot, uint64_t now)
{
	if (!mailbox_take(&slot->mailbox))
		return;

	uint64_t start = tm16_clock_now();

	promise(worker, start);
	if (worker->bus->sim)
		worker->bus->sim->closed = order_of(slot)->closed;

	int ret = tm16_device_write(slot->device, &order_of(slot)->frame);
	/* With the cap, one stalled GPIO call cannot hold new frames back for long. */
	uint64_t cost = min_u64((tm16_clock_now() - start) * WRITE_SHARE, WRITE_CREDIT_NS);

	worker->writes_paid_at = max_u64(worker->writes_paid_at, start) + cost;
	if (ret)
		record(slot, ret, 0, now);
}

static int scan(struct slot *slot, uint32_t *keys)
{
	uint64_t start = tm16_clock_now();
	int ret = tm16_device_read_keys(slot->device, keys);

	monitor_time_scan(&slot->monitor, tm16_clock_now() - start, slot->device->link.half_period);
	return ret;
}

static void check(struct worker *worker, struct slot *slot, uint64_t now)
{
	const struct tm16_frame *frame = &order_of(slot)->frame;
	uint32_t keys = 0;

	promise(worker, tm16_clock_now());
	if (!slot->device->in_step)
		slot->refresh_at = now + REFRESH_NS;

	/* Sends nothing, or everything if the chip is not in step. */
	int ret = tm16_device_write(slot->device, frame);

	if (!ret && slot->device->key_bytes)
		ret = scan(slot, &keys);

	/* A key that is changing goes first, so that a refresh delays no press. */
	if (!ret && now >= slot->refresh_at + (keys == slot->monitor.keys ? 0 : REFRESH_NS / 10)) {
		ret = tm16_device_refresh(slot->device, frame);
		slot->refresh_at = now + REFRESH_NS;
	}
	record(slot, ret, keys, now);
}

/* A slot with keys refreshes at its next scan: an extra scan would upset the debouncing. */
static uint64_t due_at(const struct slot *slot)
{
	return slot->check_at == NEVER ? slot->refresh_at : slot->check_at;
}

/* Returns when there is next something to do, other than new orders. */
static uint64_t serve(struct worker *worker, uint64_t now)
{
	bool may_write = now >= writable_at(worker);
	uint64_t next = NEVER;

	trace_attach(&worker->trace, &worker->bus->wire, now);
	for (size_t i = 0; i < worker->bus->device_count && may_write; i++)
		write_news(worker, &worker->slots[i], now);

	uint64_t checks_began = tm16_clock_now();

	for (size_t i = 0; i < worker->bus->device_count; i++) {
		struct slot *slot = &worker->slots[i];

		/* Keys are not read while a report waits, so no press or release is skipped. */
		if (now >= due_at(slot) && !slot->report_pending)
			check(worker, slot, now);
		send_report(worker, slot);
		next = min_u64(next, slot->report_pending ? now + REPORT_RETRY_NS : due_at(slot));
	}

	/* However slow the lines are, scanning leaves half of the core to others. */
	uint64_t end = tm16_clock_now();

	return max_u64(next, end + min_u64(end - checks_began, REFRESH_NS / 4));
}

static bool has_news(struct worker *worker)
{
	for (size_t i = 0; i < worker->bus->device_count; i++) {
		if (mailbox_has_news(&worker->slots[i].mailbox))
			return true;
	}
	return false;
}

static void rest(struct worker *worker, uint64_t until)
{
	struct pollfd wake = { worker->wake_fd, POLLIN };
	uint64_t now = tm16_clock_now();
	bool throttled = now < writable_at(worker);
	eventfd_t count;

	atomic_store(&worker->listening, !throttled);
	if (throttled)
		until = min_u64(until, writable_at(worker) + THROTTLE_NS);
	if (until <= now || (!throttled && has_news(worker)))
		return;

	struct timespec timeout = { (time_t)((until - now) / NS_PER_S),
				    (long)((until - now) % NS_PER_S) };

	promise(worker, until);
	if (ppoll(&wake, 1, &timeout, NULL) > 0)
		eventfd_read(worker->wake_fd, &count);
	atomic_store(&worker->listening, false);
}

static void worker_free(void *data)
{
	struct worker *worker = data;

	if (worker->wake_fd >= 0)
		close(worker->wake_fd);
	tm16_bus_close(worker->bus);
	ring_finish(&worker->reports);
	trace_finish(&worker->trace);
	free(worker);
}

static void run(void *data)
{
	struct worker *worker = data;

	prctl(PR_SET_NAME, "tm16d-bus");
	/* Without realtime scheduling, each sleep would otherwise run 50 µs over. */
	prctl(PR_SET_TIMERSLACK, 1UL);

	while (!atomic_load(&worker->stopping))
		rest(worker, serve(worker, tm16_clock_now()));

	for (size_t i = 0; i < worker->bus->device_count; i++)
		write_news(worker, &worker->slots[i], tm16_clock_now());
}

int worker_start(struct worker **out, struct tm16_bus *bus, const struct order *orders,
		 int report_fd)
{
	struct worker *worker =
		must(calloc(1, sizeof(*worker) + bus->device_count * sizeof(struct slot)));

	worker->thread = (struct thread){ .run = run, .release = worker_free, .data = worker };
	worker->bus = bus;
	worker->report_fd = report_fd;
	ring_init(&worker->reports, sizeof(struct report), REPORTS_QUEUED);
	promise(worker, tm16_clock_now());
	for (size_t i = 0; i < bus->device_count; i++) {
		struct slot *slot = &worker->slots[i];

		slot->device = &bus->devices[i];
		slot->reported.slot = i;
		mailbox_init(&slot->mailbox);
		slot->orders[slot->mailbox.reading] = orders[i];
	}

	worker->wake_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);

	int ret = worker->wake_fd < 0 ? -errno : thread_start(&worker->thread);

	if (ret)
		worker_free(worker);
	else
		*out = worker;
	return ret;
}

void worker_stop(struct worker *worker)
{
	atomic_store(&worker->stopping, true);
	eventfd_write(worker->wake_fd, 1);
	thread_finish(&worker->thread,
		      worker_is_stalled(worker, tm16_clock_now()) ? 0 : STOP_SECONDS);
}

int worker_set_priority(struct worker *worker, unsigned priority)
{
	struct sched_param parameters = { .sched_priority = (int)priority };
	int ret = pthread_setschedparam(worker->thread.id, priority ? SCHED_FIFO : SCHED_OTHER,
					&parameters);

	if (!ret)
		worker->realtime = priority;
	return -ret;
}

bool worker_is_realtime(const struct worker *worker)
{
	return worker->realtime;
}

void worker_post(struct worker *worker, size_t index, const struct order *order)
{
	struct slot *slot = &worker->slots[index];

	slot->orders[slot->mailbox.writing] = *order;
	mailbox_post(&slot->mailbox);
	if (atomic_exchange(&worker->listening, false))
		eventfd_write(worker->wake_fd, 1);
}

bool worker_take_report(struct worker *worker, struct report *report)
{
	return ring_pop(&worker->reports, report);
}

bool worker_is_stalled(struct worker *worker, uint64_t now)
{
	return (int)((unsigned)(now / NS_PER_MS) - atomic_load(&worker->due_ms)) > STALL_MS;
}

struct trace *worker_get_trace(struct worker *worker)
{
	return &worker->trace;
}

const struct tm16_link *worker_get_link(const struct worker *worker, size_t slot)
{
	return &worker->bus->devices[slot].link;
}
