#include "bus/monitor.h"

#define RESULTS_TO_CONVINCE 3
/* Slow enough for 2% of a core at the default clock, fast enough for a press in 30 ms. */
#define SCAN_INTERVAL_NS (15 * NS_PER_MS)
/* Just over the chip's own scan, so that one noisy scan is not read twice. */
#define CONFIRM_INTERVAL_NS (8500 * NS_PER_US)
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

uint64_t monitor_get_interval(const struct monitor *monitor, bool has_keys)
{
	if (monitor->dissent || monitor->candidate != monitor->keys)
		return CONFIRM_INTERVAL_NS;
	if (monitor->fault)
		return OFFLINE_INTERVAL_NS;
	return has_keys ? SCAN_INTERVAL_NS : NEVER;
}
