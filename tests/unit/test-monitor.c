#include <errno.h>

#include "bus/monitor.h"
#include "unit.h"

static uint32_t scan(struct monitor *monitor, int result, uint32_t keys)
{
	monitor_record(monitor, result, keys);
	return monitor->keys;
}

static void a_key_needs_two_scans_that_agree(void **state)
{
	struct monitor monitor = { 0 };

	assert_int_equal(scan(&monitor, 0, 1), 0);
	assert_int_equal(scan(&monitor, 0, 0), 0);
	assert_int_equal(scan(&monitor, 0, 1), 0);
	assert_int_equal(scan(&monitor, 0, 1), 1);
	assert_int_equal(scan(&monitor, 0, 0), 1);
	assert_int_equal(scan(&monitor, 0, 1), 1);
}

static void one_bad_scan_changes_nothing(void **state)
{
	struct monitor monitor = { 0 };

	scan(&monitor, 0, 4);
	scan(&monitor, 0, 4);
	assert_int_equal(scan(&monitor, -ENOLINK, 0), 4);
	assert_int_equal(scan(&monitor, 0, 0), 4);
	assert_int_equal(monitor.fault, 0);
}

static void a_lost_chip_lets_go_of_its_keys_and_must_prove_itself(void **state)
{
	struct monitor monitor = { 0 };

	scan(&monitor, 0, 4);
	scan(&monitor, 0, 4);
	for (int i = 0; i < 3; i++)
		scan(&monitor, -ENOLINK, 0);
	assert_int_equal(monitor.fault, -ENOLINK);
	assert_int_equal(monitor.keys, 0);

	for (int i = 0; i < 2; i++)
		assert_int_equal(scan(&monitor, 0, 9), 0);
	assert_int_equal(monitor.fault, -ENOLINK);
	scan(&monitor, 0, 0);
	assert_int_equal(monitor.fault, 0);
}

struct board {
	uint64_t scan, refresh, half_period, within;
};

/*
 * Scans as the bus thread does, and returns how long after its start a press of 50 ms is reported,
 * or NEVER. A key counts only if it is down for the whole scan. Check `refreshing` ends with a
 * refresh, unless a key is changing.
 */
static uint64_t time_press(const struct board *board, uint64_t pressed_at, unsigned refreshing)
{
	uint64_t released_at = pressed_at + 50 * NS_PER_MS;
	struct monitor monitor = { 0 };
	unsigned checks = 0;

	for (uint64_t now = 0; now < released_at; checks++) {
		uint64_t end = now + board->scan;
		bool down = now >= pressed_at && end <= released_at;

		monitor_time_scan(&monitor, board->scan, board->half_period);
		if (scan(&monitor, 0, down))
			return end - pressed_at;
		if (checks == refreshing && !down)
			end += board->refresh;
		now = max_u64(now + monitor_get_interval(&monitor, true), end + (end - now));
	}
	return NEVER;
}

static void no_press_of_50_ms_is_lost(void **state)
{
	static const struct board boards[] = {
		{ 250000, 700000, 2000, 30000000 },    /* A TM1623C on a PC, */
		{ 700000, 2000000, 2000, 30000000 },   /* a Pi 4, */
		{ 1700000, 3600000, 2000, 45000000 },  /* a Pi Zero, */
		{ 5000000, 700000, 2000, 50000000 },   /* and with a very slow line. */
		{ 2500000, 7500000, 25000, 50000000 }, /* The same at 20 kHz. */
		{ 800000, 2200000, 10000, 45000000 },  /* A TM1637 on a PC, */
		{ 1400000, 4600000, 10000, 45000000 }, /* and on a Pi Zero. */
	};

	for (size_t i = 0; i < ARRAY_SIZE(boards); i++) {
		for (uint64_t at = 0; at < 70 * NS_PER_MS; at += 50 * NS_PER_US) {
			for (unsigned refreshing = 0; refreshing < 8; refreshing++)
				assert_in_range(time_press(&boards[i], at, refreshing), 0,
						boards[i].within);
		}
	}
}

static void one_stalled_scan_does_not_slow_the_next(void **state)
{
	struct monitor monitor = { 0 };

	monitor_time_scan(&monitor, 700 * NS_PER_US, 2000);

	uint64_t interval = monitor_get_interval(&monitor, true);

	monitor_time_scan(&monitor, 20 * NS_PER_MS, 2000);
	assert_int_equal(monitor_get_interval(&monitor, true), interval);
	for (int i = 0; i < 10; i++)
		monitor_time_scan(&monitor, 2 * NS_PER_MS, 2000);
	assert_true(monitor_get_interval(&monitor, true) > interval);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_key_needs_two_scans_that_agree),
		cmocka_unit_test(one_bad_scan_changes_nothing),
		cmocka_unit_test(a_lost_chip_lets_go_of_its_keys_and_must_prove_itself),
		cmocka_unit_test(no_press_of_50_ms_is_lost),
		cmocka_unit_test(one_stalled_scan_does_not_slow_the_next),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
