/* Turns a chip's raw answers into a verdict and debounced keys, and says when to ask again. */
#ifndef MONITOR_H
#define MONITOR_H

#include "base/moment.h"

/* Zeroed is a chip that has not been tried yet. */
struct monitor {
	bool has_verdict;
	/* 0 while the chip is online; else the error that it last gave. */
	int fault;
	uint32_t keys;

	/* Results in a row that contradict the verdict. */
	unsigned dissent;
	uint32_t candidate;

	/* How long a scan takes. */
	uint64_t scan_ns;
	bool has_slow_clock;
};

/* Takes the result of a check, and the keys read in it. */
void monitor_record(struct monitor *monitor, int result, uint32_t keys);

/* Takes the time that reading the keys took, and the length of a clock pulse. */
void monitor_time_scan(struct monitor *monitor, uint64_t duration, uint64_t half_period);

/* The time from one check to the next; NEVER if only the refresh is needed. */
uint64_t monitor_get_interval(const struct monitor *monitor, bool has_keys);

#endif
