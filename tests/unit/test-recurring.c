#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/recurring.h"
#include "unit.h"

#define DAY 86400

/* Calls `act` for each second of a day, and counts the lines that are logged. */
static unsigned lines_a_day(void (*act)(unsigned second))
{
	FILE *log = tmpfile();
	int saved = dup(STDERR_FILENO), c;
	unsigned lines = 0;

	if (!log || saved < 0)
		_exit(1);

	dup2(fileno(log), STDERR_FILENO);
	for (unsigned second = 0; second < DAY; second++) {
		act(second);
		log_summarise(second * NS_PER_S);
	}
	log_summarise(UINT64_MAX);
	dup2(saved, STDERR_FILENO);
	close(saved);

	assert_int_equal(fseek(log, 0, SEEK_SET), 0);
	while ((c = getc(log)) != EOF)
		lines += c == '\n';
	(void)fclose(log);
	return lines;
}

static void refuse_often(unsigned second)
{
	if (second % 5 == 0)
		log_recurring(second * NS_PER_S, "at byte %u: not \"%c\"", second,
			      'a' + second % 26);
}

static void refuse_twice_a_day(unsigned second)
{
	if (second % (DAY / 2) == 0)
		log_recurring(second * NS_PER_S, "refused");
}

static void refuse_ever_new_topics(unsigned second)
{
	log_recurring(second * NS_PER_S, "%c%c%c", 'a' + second % 26, 'a' + second / 26 % 26,
		      'a' + second / 676 % 26);
}

static void flap(unsigned second)
{
	log_change(second * NS_PER_S, "a", LOG_INFO, "a is %s", second % 2 ? "online" : "offline");
}

static void what_repeats_is_summarised_hourly_and_at_exit(void **state)
{
	assert_int_equal(lines_a_day(refuse_often), 1 + 24 + 1);
	assert_int_equal(lines_a_day(flap), 6 + 24 + 1);
}

static void what_stays_quiet_is_forgotten(void **state)
{
	assert_int_equal(lines_a_day(refuse_twice_a_day), 2);
}

/* At worst, each of the 33 entries logs a line every 10 minutes. */
static void endless_variety_is_bounded_too(void **state)
{
	assert_in_range(lines_a_day(refuse_ever_new_topics), 33, 33 * 144);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(what_repeats_is_summarised_hourly_and_at_exit),
		cmocka_unit_test(what_stays_quiet_is_forgotten),
		cmocka_unit_test(endless_variety_is_bounded_too),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
