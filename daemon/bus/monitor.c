#include "bus/monitor.h"

#define RESULTS_TO_CONVINCE 3
/* With the second reading, a press arrives within 30 ms. */
#define SCAN_INTERVAL_NS (23 * NS_PER_MS)
/* A board that is slow takes longer than this for a scan. There, a press may take 45 ms. */
#define SLOW_BOARD_SCAN_NS NS_PER_MS
#define SLOW_BOARD_INTERVAL_NS (31 * NS_PER_MS)
/* A slow clock is dear on any board. Both readings still fit into a press of 50 ms. */
#define SLOW_CLOCK_PULSE_NS (10 * NS_PER_US)
#define SLOW_CLOCK_INTERVAL_NS (36 * NS_PER_MS)
/* The second reading is against noise on the wire; the chip's own scan hides a key's bounce. */
#define CONFIRM_INTERVAL_NS (4 * NS_PER_MS)
/* The shortest press to catch, less some time for waking up. */
#define SHORTEST_PRESS_NS (46 * NS_PER_MS)
#define DOUBT_INTERVAL_NS (8500 * NS_PER_US)
#define OFFLINE_INTERVAL_NS (250 * NS_PER_MS)

static void record_health(struct monitor *monitor, int result)
{
	bool agrees = monitor->has_verdict && !result == !monitor->fault;
	bool first_success = !monitor->has_verdict && !result;

	if (!agrees && !first_success && ++monitor->dissent < RESULTS_TO_CONVINCE)
		return;

	monitor->has_verdict = true;
	monitor->fault = result;
	monitor->dissent = 0;
}

void monitor_record(struct monitor *monitor, int result, uint32_t keys)
{
	record_health(monitor, result);
	if (monitor->fault)
		monitor->keys = 0;
	else if (!result && keys == monitor->candidate)
		monitor->keys = keys;
	monitor->candidate = result || monitor->fault ? monitor->keys : keys;
}

/* A stalled thread makes one scan long, so the estimate falls at once but rises slowly. */
void monitor_time_scan(struct monitor *monitor, uint64_t duration, uint64_t half_period)
{
	uint64_t ceiling = monitor->scan_ns ? monitor->scan_ns + monitor->scan_ns / 8 : NEVER;

	monitor->scan_ns = min_u64(duration, ceiling);
	monitor->has_slow_clock = half_period >= SLOW_CLOCK_PULSE_NS;
}

uint64_t monitor_get_interval(const struct monitor *monitor, bool has_keys)
{
	if (monitor->dissent)
		return DOUBT_INTERVAL_NS;
	if (monitor->candidate != monitor->keys)
		return CONFIRM_INTERVAL_NS;
	if (monitor->fault)
		return OFFLINE_INTERVAL_NS;
	if (!has_keys)
		return NEVER;

	uint64_t interval = monitor->has_slow_clock		    ? SLOW_CLOCK_INTERVAL_NS
			    : monitor->scan_ns > SLOW_BOARD_SCAN_NS ? SLOW_BOARD_INTERVAL_NS
								    : SCAN_INTERVAL_NS;

	/* A long scan also delays the second reading, since the thread rests for as long. */
	uint64_t room = SHORTEST_PRESS_NS - min_u64(SHORTEST_PRESS_NS, 3 * monitor->scan_ns);

	return min_u64(interval, max_u64(room, CONFIRM_INTERVAL_NS));
}
