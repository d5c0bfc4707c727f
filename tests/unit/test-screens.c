/* The scheduler, on injected time. */
#include <stdlib.h>

#include "screen/screens.h"
#include "unit.h"

#define MS(ms) ((uint64_t)(ms)*NS_PER_MS)

static struct screens screens;
static uint64_t now, wake_at;

static int reset(void **state)
{
	screens_clear(&screens);
	now = MS(1000000);
	wake_at = NEVER;
	return 0;
}

static struct content *make_blank(uint64_t pass)
{
	struct content *content = must(calloc(1, sizeof(*content)));
	static const struct content_kind blank = { "blank" };

	content->kind = &blank;
	content->pass = pass;
	return content;
}

static bool put(const char *name, struct screen_rules rules, uint64_t pass, bool changed)
{
	struct content *content = make_blank(pass);

	if (!rules.dwell)
		rules.dwell = MS(3000);

	bool taken = screens_put(&screens, name, &rules, content, changed, now);

	if (!taken)
		content_free(content);
	wake_at = screens_advance(&screens, now);
	return taken;
}

static void put_plain(const char *name)
{
	assert_true(put(name, (struct screen_rules){ 0 }, 0, true));
}

static void put_alert(const char *name, uint64_t ttl, uint64_t pass)
{
	assert_true(
		put(name, (struct screen_rules){ 50, .ttl = ttl, .is_alert = true }, pass, true));
}

/* Looks only when the scheduler has asked to be woken, as the daemon does. */
static const char *shown_after(uint64_t duration)
{
	uint64_t end = now + duration;

	while (wake_at <= end) {
		assert_true(wake_at > now);
		now = wake_at;
		wake_at = screens_advance(&screens, now);
	}
	now = end;
	return screens.shown ? screens.shown->name : "";
}

static void the_highest_shows_until_its_ttl(void **state)
{
	put_plain("clock");
	put("door", (struct screen_rules){ 10, .ttl = MS(2000) }, 0, true);
	assert_string_equal(shown_after(MS(1999)), "door");
	assert_string_equal(shown_after(MS(1)), "clock");
	assert_true(wake_at == NEVER);
}

static void equals_take_turns_each_with_its_dwell(void **state)
{
	put_plain("a");
	put("b", (struct screen_rules){ .dwell = MS(1000) }, 0, true);
	put("scrolls", (struct screen_rules){ .dwell = MS(1000) }, MS(5000), true);
	assert_string_equal(shown_after(MS(2999)), "a");
	assert_string_equal(shown_after(MS(1)), "b");
	assert_string_equal(shown_after(MS(1000)), "scrolls");
	assert_string_equal(shown_after(MS(4999)), "scrolls");
	assert_string_equal(shown_after(MS(1)), "a");
}

static void replacing_keeps_the_turn_and_an_unchanged_scroll(void **state)
{
	uint64_t start = now;

	put_plain("a");
	put_plain("b");
	shown_after(MS(1000));
	put("a", (struct screen_rules){ 0 }, 0, false);
	assert_true(screens.shown->started_at == start);

	shown_after(MS(1000));
	put_plain("a");
	assert_true(screens.shown->started_at == now);
	assert_string_equal(shown_after(MS(1000)), "b");
}

static void an_alert_scrolls_through_before_it_gives_way(void **state)
{
	put_plain("main");
	put_alert("notify", MS(1000), MS(8000));
	assert_string_equal(shown_after(MS(7999)), "notify");
	assert_string_equal(shown_after(MS(1)), "main");
}

static void an_alert_starts_again_at_another_pace(void **state)
{
	put_alert("long", MS(100), MS(9000));
	assert_string_equal(shown_after(MS(3000)), "long");
	screens_replace_content(screens.shown, make_blank(MS(2000)), now);
	wake_at = screens_advance(&screens, now);
	assert_string_equal(shown_after(MS(1999)), "long");
	assert_string_equal(shown_after(MS(1)), "");
}

static void two_alerts_are_both_seen(void **state)
{
	put_alert("washer", MS(5000), MS(8000));
	put_alert("door", MS(5000), 0);
	assert_string_equal(shown_after(MS(7999)), "washer");
	assert_string_equal(shown_after(MS(1)), "door");
	assert_string_equal(shown_after(MS(999)), "door");
	assert_string_equal(shown_after(MS(1)), "");
}

static void an_alert_does_not_wait_for_ever_under_a_higher_screen(void **state)
{
	put("fire", (struct screen_rules){ 90 }, 0, true);
	put_alert("door", MS(5000), 0);
	shown_after(MS(5000));
	assert_null(screens_find(&screens, "door"));
}

static void an_alert_waits_for_a_higher_one_to_pass(void **state)
{
	put_alert("washer", MS(5000), MS(4000));
	put("door", (struct screen_rules){ 70, .ttl = MS(6000) }, 0, true);
	assert_string_equal(shown_after(MS(6000)), "washer");
	assert_string_equal(shown_after(MS(3999)), "washer");
	assert_string_equal(shown_after(MS(1)), "");
}

static void an_alert_covers_its_equals_at_once(void **state)
{
	put("long", (struct screen_rules){ 50, .dwell = MS(60000) }, 0, true);
	put_alert("door", MS(5000), 0);
	assert_string_equal(shown_after(0), "door");
}

static void an_alert_gives_way_to_the_newest(void **state)
{
	put_plain("a");
	put_plain("b");
	put_plain("c");
	assert_string_equal(shown_after(MS(3500)), "b");
	put_alert("notify", MS(5000), 0);
	assert_string_equal(shown_after(MS(5000)), "b");

	put_alert("notify", MS(5000), 0);
	shown_after(MS(1000));
	put_plain("a");
	assert_string_equal(shown_after(MS(4000)), "a");
}

static void a_screen_goes_stale_unless_it_is_written(void **state)
{
	struct screen_rules rules = { .stale_after = MS(60000) };

	put("sensor", rules, 0, true);
	shown_after(MS(59999));
	put("sensor", rules, 0, false);
	shown_after(MS(59999));
	assert_false(screens.shown->stale);
	shown_after(MS(1));
	assert_true(screens.shown->stale);
	put("sensor", rules, 0, false);
	assert_false(screens.shown->stale);
}

static void put_at_random(uint64_t *seed, const char *name)
{
	struct screen_rules rules = {
		.priority = pick(seed, 3),
		.dwell = MS(1 + pick(seed, 3000)),
		.ttl = pick(seed, 2) ? MS(1 + pick(seed, 9000)) : 0,
		.stale_after = pick(seed, 4) ? 0 : MS(1 + pick(seed, 9000)),
		.is_alert = !pick(seed, 3),
	};
	size_t alike = 0;

	for (size_t i = 0; i < screens.count; i++)
		alike += screens.items[i]->rules.is_alert == rules.is_alert &&
			 screens.items[i] != screens_find(&screens, name);

	bool has_room = alike < SCREENS_MAX;

	assert_int_equal(put(name, rules, pick(seed, 2) ? MS(pick(seed, 5000)) : 0, pick(seed, 2)),
			 has_room);
}

static void check_rules(void)
{
	const struct screen *shown = screens.shown;
	unsigned version = screens.version;

	assert_int_equal(shown != NULL, screens.count > 0);
	for (size_t i = 0; shown && i < screens.count; i++) {
		const struct screen *screen = screens.items[i];
		const struct screen_rules *rules = &screen->rules;
		uint64_t age = now - screen->written_at;

		assert_true(rules->priority <= shown->rules.priority);
		assert_int_equal(screen->stale, rules->stale_after && age >= rules->stale_after &&
							!screen_is_unseen_alert(screen));
		if (rules->ttl && age >= rules->ttl)
			assert_true(rules->is_alert && (rules->priority == shown->rules.priority ||
							age < rules->ttl + MS(60000)));
	}

	/* Nothing was due that the scheduler had not asked to be woken for. */
	assert_true(screens_advance(&screens, now) == wake_at);
	assert_int_equal(screens.version, version);
}

/* Left alone, all that has a ttl goes, and each of the highest has a turn. */
static void check_settling(void)
{
	uint64_t start;

	shown_after(MS(SCREENS_MAX * 3 * 5000));
	start = now;
	shown_after(MS((SCREENS_MAX + 1) * 5000));
	for (size_t i = 0; screens.shown && i < screens.count; i++) {
		const struct screen *screen = screens.items[i];

		assert_true(screen->rules.ttl == 0);
		if (screen != screens.shown &&
		    screen->rules.priority == screens.shown->rules.priority)
			assert_true(screen->started_at > start);
	}
}

static void the_rules_hold_for_any_series_of_requests(void **state)
{
	for (uint64_t first_seed = 0; first_seed < 200; first_seed++) {
		uint64_t seed = first_seed;
		char name[TM16_NAME_SIZE];

		reset(NULL);
		for (unsigned step = 0; step < 300; step++) {
			tm16_format(name, sizeof(name), "s%u",
				    pick(&seed, first_seed % 2 ? 5 : 90));
			if (pick(&seed, 8))
				put_at_random(&seed, name);
			else if (screens_find(&screens, name))
				screens_remove(&screens, screens_find(&screens, name), now);
			else
				screens_skip(&screens, now);

			wake_at = screens_advance(&screens, now);
			shown_after(MS(pick(&seed, 2000)));
			check_rules();
		}
		check_settling();
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test_setup(the_highest_shows_until_its_ttl, reset),
		cmocka_unit_test_setup(equals_take_turns_each_with_its_dwell, reset),
		cmocka_unit_test_setup(replacing_keeps_the_turn_and_an_unchanged_scroll, reset),
		cmocka_unit_test_setup(an_alert_scrolls_through_before_it_gives_way, reset),
		cmocka_unit_test_setup(an_alert_starts_again_at_another_pace, reset),
		cmocka_unit_test_setup(two_alerts_are_both_seen, reset),
		cmocka_unit_test_setup(an_alert_does_not_wait_for_ever_under_a_higher_screen,
				       reset),
		cmocka_unit_test_setup(an_alert_waits_for_a_higher_one_to_pass, reset),
		cmocka_unit_test_setup(an_alert_covers_its_equals_at_once, reset),
		cmocka_unit_test_setup(an_alert_gives_way_to_the_newest, reset),
		cmocka_unit_test_setup(a_screen_goes_stale_unless_it_is_written, reset),
		cmocka_unit_test(the_rules_hold_for_any_series_of_requests),
	};

	return cmocka_run_group_tests(tests, NULL, reset);
}
