/* Contents, on injected time. */
#include <stdlib.h>

#include "ops/ops.h"
#include "screen/content.h"
#include "unit.h"

/* 2026-03-29 00:59:59 UTC: a second before central Europe goes from 02:00 to 03:00. */
#define SPRING (1774745999 * NS_PER_S)
#define START NS_PER_S

static struct display_config config = { .scroll_speed = 4, .scroll_pause = 1 };
static struct content *content;
static struct picture picture;

static int forget(void **state)
{
	content_free(content);
	content = NULL;
	return 0;
}

static void make(const char *panel, const char *name, const char *json)
{
	const struct argument *lists[ARGUMENT_LISTS_MAX];
	struct refusal refusal = { 0 };
	struct draft draft = { &config, { START, SPRING }, NULL, &refusal };
	const struct operation *operation = operation_find(name, &refusal);
	json_t *args = json_loads(json, 0, NULL);

	forget(NULL);
	config.panel = *panel_of(panel);
	operation_get_arguments(operation, lists);
	if (args_check(args, lists, &refusal))
		content = content_new(content_kind_find(operation->name), args, &draft);
	json_decref(args);
	assert_string_equal(refusal.message, "");
}

/* `step` is how far the wall clock has jumped. */
static const char *at_stepped(uint64_t ms, int64_t step)
{
	uint64_t elapsed = ms * NS_PER_MS;
	struct view view = { &config.panel.wiring,
			     { START + elapsed, SPRING + elapsed + (uint64_t)step * NS_PER_S },
			     elapsed };

	content_draw(content, &view, &picture);
	return hex_of_bytes(picture.ram, config.panel.wiring.cell_count);
}

static const char *at(uint64_t ms)
{
	return at_stepped(ms, 0);
}

static uint64_t next_change(void)
{
	return picture.changes_at == NEVER ? 0 : (picture.changes_at - START) / NS_PER_MS;
}

static void text_rests_at_both_ends(void **state)
{
	make("chip=tm1646", "text", "{\"text\":\"HELL01\"}");
	assert_string_equal(at(0), "76 79 38 38");
	assert_int_equal(next_change(), 1250);
	assert_string_equal(at(1250), "79 38 38 3F");
	assert_string_equal(at(1500), "38 38 3F 06");
	assert_int_equal(next_change(), 2750);
	assert_string_equal(at(2750), "76 79 38 38");

	make("chip=tm1646", "text", "{\"text\":\"HELLO\",\"speed\":10,\"pause\":0}");
	assert_string_equal(at(100), "79 38 38 3F");
}

static void part_of_a_number_never_rests(void **state)
{
	static const char *const texts[] = { "{\"text\":\"10250 W\"}", "{\"text\":\"t -1234\"}",
					     "{\"text\":12345}" };

	for (size_t i = 0; i < ARRAY_SIZE(texts); i++) {
		make("chip=tm1646", "text", texts[i]);
		for (uint64_t ms = 0; ms < 5000; ms += 250) {
			at(ms);
			assert_int_equal(next_change(), ms + 250);
		}
	}
	assert_string_equal(at(1000), "6D 00 00 00");
	assert_string_equal(at(1500), "00 00 00 06");
}

static void the_clock_follows_summer_time_and_steps(void **state)
{
	setenv("TZ", "CET-1CEST,M3.5.0,M10.5.0/3", true);
	make("chip=tm1637|colon=2:8", "clock", "{}");
	assert_string_equal(at(0), "3F 86 6D 6F");
	assert_int_equal(next_change(), 500);
	assert_string_equal(at(500), "3F 06 6D 6F");
	assert_string_equal(at(1000), "3F CF 3F 3F");

	/* 210 days on, 02:59 is followed by 02:00. */
	at_stepped(0, 210 * INT64_C(86400));
	assert_string_equal(picture.text, "02:59");
	at_stepped(1000, 210 * INT64_C(86400));
	assert_string_equal(picture.text, "02:00");

	make("chip=tm1646", "clock", "{\"format\":\"%d.%m\",\"tick\":false}");
	assert_string_equal(at(500), "5B EF 3F 4F");
	assert_int_equal(next_change(), 1000);
}

static void night_spans_midnight_in_local_time(void **state)
{
	uint64_t next = NEVER;
	struct night night;

	setenv("TZ", "CET-1CEST,M3.5.0,M10.5.0/3", true);
	assert_true(night_parse(&night, "22.00 – 2:30"));
	assert_true(night_has_fallen(&night, (struct moment){ START, SPRING }, &next));
	assert_true(next == START + NS_PER_S);
	assert_false(night_has_fallen(&night, (struct moment){ START, SPRING + NS_PER_S }, &next));
	assert_false(night_parse(&night, "22:00-22:00"));
	assert_false(night_parse(&night, "22:60-07:00"));
}

static void a_countdown_rounds_up_and_ignores_clock_steps(void **state)
{
	static const struct {
		uint64_t ms;
		const char *text;
	} cases[] = {
		{ 0, "25h" },	       { 54001000, "9h59" },  { 86400000, "1h00" },
		{ 86401000, "59:59" }, { 89999001, "00:01" }, { 90000000, "00:00" },
		{ 99999999, "00:00" },
	};

	make("chip=tm1646", "countdown", "{\"seconds\":90000}");
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		at_stepped(cases[i].ms, -5000);
		assert_string_equal(picture.text, cases[i].text);
	}

	make("chip=tm1646|digits=2", "countdown", "{\"seconds\":150}");
	at(0);
	assert_string_equal(picture.text, "2'");
	assert_string_equal(at(60000), "6F 3F");
}

static void numbers_and_bars(void **state)
{
	static const char *const cases[][3] = {
		{ "number", "{\"value\":-7,\"pad\":true}", "40 3F 3F 07" },
		{ "number", "{\"value\":-0.04,\"decimals\":1}", "00 00 BF 3F" },
		{ "number", "{\"value\":\"5,2\",\"decimals\":0,\"unit\":\"°C\"}", "00 6D 63 39" },
		{ "number", "{\"value\":12345}", "40 40 40 40" },
		{ "number", "{\"value\":-10,\"unit\":\"°C\"}", "00 40 06 3F" },
		{ "text", "{\"text\":\"12345W\",\"overflow\":\"clip\"}", "40 40 40 40" },
		{ "bar", "{\"value\":40}", "36 30 00 00" },
		{ "bar", "{\"value\":-1}", "00 00 00 00" },
		{ "bar", "{\"value\":31,\"min\":10,\"max\":30}", "36 36 36 36" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		make("chip=tm1646", cases[i][0], cases[i][1]);
		assert_string_equal(at(0), cases[i][2]);
		assert_int_equal(next_change(), 0);
	}
}

static void an_animation_stops_on_its_last_frame(void **state)
{
	make("chip=tm1646", "animate", "{\"frames\":[\"H\",[1,2]],\"interval\":0.1,\"repeat\":2}");
	assert_string_equal(at(99), "76 00 00 00");
	assert_string_equal(at(100), "01 02 00 00");
	assert_string_equal(at(200), "76 00 00 00");
	assert_int_equal(next_change(), 300);
	assert_string_equal(at(400), "01 02 00 00");
	assert_int_equal(next_change(), 0);
}

static void blinking_takes_all_or_chosen_digits(void **state)
{
	make("chip=tm1646", "text", "{\"text\":\"12.34\",\"blink\":true}");
	assert_string_equal(at(499), "06 DB 4F 66");
	assert_string_equal(at(500), "00 00 00 00");
	assert_int_equal(next_change(), 1000);

	make("chip=tm1646", "text",
	     "{\"text\":\"12.34\",\"blink_digits\":[1,4],\"blink_interval\":2}");
	assert_string_equal(at(2000), "00 DB 4F 00");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(text_rests_at_both_ends),
		cmocka_unit_test(part_of_a_number_never_rests),
		cmocka_unit_test(the_clock_follows_summer_time_and_steps),
		cmocka_unit_test(night_spans_midnight_in_local_time),
		cmocka_unit_test(a_countdown_rounds_up_and_ignores_clock_steps),
		cmocka_unit_test(numbers_and_bars),
		cmocka_unit_test(an_animation_stops_on_its_last_frame),
		cmocka_unit_test(blinking_takes_all_or_chosen_digits),
	};

	return cmocka_run_group_tests(tests, NULL, forget);
}
