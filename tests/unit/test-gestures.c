#include <string.h>

#include "display/gestures.h"
#include "unit.h"

#define START NS_PER_S
#define CANCEL (-1)

static const struct gesture_times usual = { 800 * NS_PER_MS, 300 * NS_PER_MS, 200 * NS_PER_MS };

static char record[512];
static unsigned counts[KEY_REPEAT + 1];

static void emit(void *data, unsigned key, enum key_action action, uint64_t time)
{
	char word[TM16_WORD_SIZE];

	counts[action]++;
	tm16_format(word, sizeof(word), "%c %s %u", 'a' + key, key_action_names[action],
		    (unsigned)((time - START) / NS_PER_MS));
	tm16_list_append(record, sizeof(record), word);
}

static void wait_until(struct gestures *gestures, uint64_t from, uint64_t time)
{
	for (uint64_t now = from; now <= time;)
		now = gestures_advance(gestures, now);
}

/* Steps are pairs of milliseconds and the keys down from then on, up to a time of -1. */
static const char *play(struct gesture_times times, const int *steps)
{
	struct gestures gestures = { times, emit };
	uint64_t now = START;

	record[0] = '\0';
	for (; steps[0] >= 0; steps += 2) {
		uint64_t time = START + (uint64_t)steps[0] * NS_PER_MS;

		wait_until(&gestures, now, time);
		now = time;
		if (steps[1] == CANCEL)
			gestures_cancel(&gestures, now);
		else
			gestures_set_keys(&gestures, (uint32_t)steps[1], now);
	}
	wait_until(&gestures, now, now + 10 * NS_PER_S);
	return record;
}

static void a_click_waits_to_see_if_it_is_a_double(void **state)
{
	assert_string_equal(play(usual, (int[]){ 0, 1, 799, 0, -1 }),
			    "a press 0, a release 799, a click 1099");
	assert_string_equal(play(usual, (int[]){ 0, 1, 50, 0, 349, 1, 400, 0, -1 }),
			    "a press 0, a release 50, a press 349, a release 400, a double 400");
	assert_string_equal(play((struct gesture_times){ usual.hold }, (int[]){ 0, 1, 50, 0, -1 }),
			    "a press 0, a release 50, a click 50");
}

static void a_hold_comes_once_and_is_no_click(void **state)
{
	assert_string_equal(play(usual, (int[]){ 0, 1, 1250, 0, -1 }),
			    "a press 0, a hold 800, a repeat 1000, a repeat 1200, a release 1250");
	assert_string_equal(play(usual, (int[]){ 0, 1, 50, 0, 100, 1, 950, 0, -1 }),
			    "a press 0, a release 50, a press 100, a click 900, a hold 900, "
			    "a release 950");
}

static void keys_do_not_disturb_each_other(void **state)
{
	assert_string_equal(play(usual, (int[]){ 0, 1, 100, 3, 200, 1, 900, 0, -1 }),
			    "a press 0, b press 100, b release 200, b click 500, a hold 800, "
			    "a release 900");
}

static void a_fault_releases_without_a_click(void **state)
{
	assert_string_equal(play(usual, (int[]){ 0, 1, 100, CANCEL, -1 }),
			    "a press 0, a release 100");
}

static void every_press_belongs_to_exactly_one_gesture(void **state)
{
	for (uint64_t first_seed = 0; first_seed < 300; first_seed++) {
		int steps[203] = { [202] = -1 };
		uint64_t seed = first_seed;

		for (size_t i = 2; i < 202; i += 2) {
			steps[i] = steps[i - 2] + (int)pick(&seed, 600);
			steps[i + 1] = i < 200 ? (int)pick(&seed, 8) : 0;
		}

		memset(counts, 0, sizeof(counts));
		play(usual, steps);
		assert_int_equal(counts[KEY_PRESS], counts[KEY_RELEASE]);
		assert_int_equal(counts[KEY_PRESS],
				 counts[KEY_CLICK] + 2 * counts[KEY_DOUBLE] + counts[KEY_HOLD]);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_click_waits_to_see_if_it_is_a_double),
		cmocka_unit_test(a_hold_comes_once_and_is_no_click),
		cmocka_unit_test(keys_do_not_disturb_each_other),
		cmocka_unit_test(a_fault_releases_without_a_click),
		cmocka_unit_test(every_press_belongs_to_exactly_one_gesture),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
