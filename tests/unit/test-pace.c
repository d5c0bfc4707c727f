/* The bounds on saving that docs/screens.md gives. */
#include "auto/pace.h"
#include "unit.h"

#define DAY_S 86400
#define DAYS 3
#define WRITES_A_DAY 280

struct load {
	/* Seconds between changes, which go to so many parts in turn. */
	unsigned period, parts;
	/* The changes come at random, with that period on average. */
	bool is_irregular;
};

struct run {
	struct pace pace;
	/* The times of the latest writes. */
	uint64_t writes[WRITES_A_DAY];
	size_t count;
	/* When the oldest unsaved change came, and the unsaved one-off; or 0. */
	uint64_t changed_at, one_off_at;
	uint64_t one_off_delay;
};

static void save_if_due(struct run *run, uint64_t now)
{
	uint64_t due = pace_get_due(&run->pace), *oldest = &run->writes[run->count % WRITES_A_DAY];

	assert_true(!run->changed_at || due <= run->changed_at + 600 * NS_PER_S);
	if (due > now)
		return;

	assert_true(run->changed_at);
	assert_true(!*oldest || due - *oldest >= DAY_S * NS_PER_S);
	if (run->one_off_at)
		run->one_off_delay = max_u64(run->one_off_delay, due - run->one_off_at);

	pace_note_save(&run->pace, true, due);
	*oldest = due;
	run->count++;
	run->changed_at = run->one_off_at = 0;
}

static void change(struct run *run, const char *part, uint64_t now)
{
	pace_note_change(&run->pace, part, now);
	if (!run->changed_at)
		run->changed_at = now;
}

/* Adds two one-off changes about once an hour, and returns the longest that one waited. */
static uint64_t run_load(struct load load)
{
	struct run run = { 0 };
	uint64_t seed = load.period;
	unsigned changes = 0;
	char part[TM16_NAME_SIZE];

	for (unsigned second = 1; second < DAYS * DAY_S; second++) {
		uint64_t now = second * NS_PER_S;

		save_if_due(&run, now);
		if (load.is_irregular ? !pick(&seed, load.period) : second % load.period == 0) {
			tm16_format(part, sizeof(part), "%u", changes++ % load.parts);
			change(&run, part, now);
		}
		/* The second comes just after the first was saved, which is the worst time. */
		if (second % 3607 < 2) {
			change(&run, second % 3607 ? "second" : "first", now);
			run.one_off_at = run.one_off_at ? run.one_off_at : now;
		}
	}
	return run.one_off_delay;
}

static void a_sensor_does_not_delay_a_one_off(void **state)
{
	static const struct load loads[] = {
		{ 1, 1 },	 { 5, 1 },   { 9, 1 },	  { 30, 1 },
		{ 540, 1 },	 { 660, 1 }, { 3, 10 },	  { 5, 1, true },
		{ 60, 1, true }, { 300, 3 }, { 180, 10 }, { 300, 3, true },
	};

	for (size_t i = 0; i < ARRAY_SIZE(loads); i++)
		assert_in_range(run_load(loads[i]), 1, 10 * NS_PER_S);
}

static void no_load_passes_the_limits(void **state)
{
	static const struct load loads[] = {
		{ 11, UINT32_MAX }, { 599, UINT32_MAX }, { 66, 10 },	     { 301, 2 },
		{ 300, 1, true },   { 100, 20, true },	 { 400, 200, true },
	};

	for (size_t i = 0; i < ARRAY_SIZE(loads); i++)
		assert_in_range(run_load(loads[i]), 1, 600 * NS_PER_S);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_sensor_does_not_delay_a_one_off),
		cmocka_unit_test(no_load_passes_the_limits),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
