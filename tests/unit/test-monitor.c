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

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_key_needs_two_scans_that_agree),
		cmocka_unit_test(one_bad_scan_changes_nothing),
		cmocka_unit_test(a_lost_chip_lets_go_of_its_keys_and_must_prove_itself),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
