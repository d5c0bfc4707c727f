/*
 * The thread that drives one bus. It takes the newest order for each display and reports back.
 * Once running it does not allocate, log or lock. These functions are for the main thread.
 */
#ifndef WORKER_H
#define WORKER_H

#include "base/moment.h"
#include "bus/trace.h"
#include "driver/bus.h"

struct order {
	struct tm16_frame frame;
	/* The simulated switches to hold closed. */
	uint32_t closed;
};

/* What the chip model has made of the pins. */
struct sim_view {
	uint8_t ram[TM16_RAM_MAX], driven[TM16_RAM_MAX];
	unsigned brightness, grids, faults;
	bool on;
	const char *last_fault;
};

bool sim_view_equal(const struct sim_view *a, const struct sim_view *b);

/* Sent whenever anything in it, other than the time, has changed. */
struct report {
	size_t slot;
	uint64_t time;
	int fault;
	uint32_t keys;
	struct sim_view sim;
};

struct worker;

/*
 * Takes the bus over, also on failure, and sends each device its first order. Signals the eventfd
 * `report_fd` after each report. The thread starts with the caller's scheduling.
 */
int worker_start(struct worker **worker, struct tm16_bus *bus, const struct order *orders,
		 int report_fd);

/* Sends the last orders and closes the bus. A stalled thread is left to do that when it can. */
void worker_stop(struct worker *worker);

/* SCHED_FIFO at that priority, or ordinary scheduling at 0. */
int worker_set_priority(struct worker *worker, unsigned priority);
bool worker_is_realtime(const struct worker *worker);

void worker_post(struct worker *worker, size_t slot, const struct order *order);
bool worker_take_report(struct worker *worker, struct report *report);
bool worker_is_stalled(struct worker *worker, uint64_t now);

struct trace *worker_get_trace(struct worker *worker);
const struct tm16_link *worker_get_link(const struct worker *worker, size_t slot);

#endif
