/* Random requests, waits, reloads and restarts, against the model, in TM16_SEEDS runs. */
#include <stdlib.h>

#include "model.h"
#include "unit.h"

#define SEEDS 100
#define ACTS 150
#define ONE_OF(...)                                                                                \
	((const unsigned[]){                                                                       \
		__VA_ARGS__ }[roll(sizeof((unsigned[]){ __VA_ARGS__ }) / sizeof(unsigned))])

static uint64_t chance;
static struct write last;

static unsigned roll(unsigned limit)
{
	return pick(&chance, limit);
}

static void wait_for(uint64_t time)
{
	uint64_t end = stage_now.steady + time;

	for (bool more = true; more;) {
		more = stage_step(end);
		/* Timers that are due at the same time fire in any order. */
		while (stage_step(stage_now.steady))
			continue;
		model_check();
	}
}

static void send_write(const struct write *write)
{
	json_t *args = json_pack("{s:i, s:f, s:f, s:f}", "priority", write->priority, "dwell",
				 seconds_from_ns(write->dwell), "ttl", seconds_from_ns(write->ttl),
				 "stale", seconds_from_ns(write->stale));
	const char *operation = write->countdown  ? "countdown"
				: write->is_alert ? "notify"
						  : "text";

	if (!write->is_unnamed)
		json_put(args, "screen", json_string(write->name));
	if (write->countdown)
		json_put(args, "seconds", json_real(seconds_from_ns(write->countdown)));
	else
		json_put(args, "text", json_string(write->text));

	expect(stage_run(operation, args) == model_write(write));
	model_check();
	last = *write;
}

static void write_any(bool is_alert, unsigned names)
{
	struct write write = { "notify", .is_alert = is_alert, .is_unnamed = is_alert && roll(3) };

	if (!write.is_unnamed)
		tm16_format(write.name, sizeof(write.name), "s%u", roll(names));
	write.priority = is_alert ? ONE_OF(50, 50, 50, 50, 0, 80) : ONE_OF(0, 0, 0, 0, 0, 50, 80);
	write.dwell = SECONDS(ONE_OF(1, 3, 3, 100));
	write.ttl = NS_PER_MS * (is_alert ? ONE_OF(5000, 5000, 5000, 400, 1500, 30000, 0)
					  : ONE_OF(0, 0, 0, 2000, 20000, 90000));

	if (!is_alert && !write.ttl && !roll(3)) {
		write.countdown = SECONDS(ONE_OF(2, 30, 600, 3000));
	} else {
		for (unsigned i = ONE_OF(4, 4, 4, 5, 9, 15); i-- > 0;)
			write.text[i] = MODEL_LETTERS[roll(sizeof(MODEL_LETTERS) - 1)];
		if (!is_alert || write.ttl)
			write.stale = SECONDS(ONE_OF(0, 0, 0, 1, 10));
	}
	send_write(&write);
}

static void remove_any(void)
{
	struct entry *entry = model.count ? &model.entries[roll((unsigned)model.count)] : NULL;

	expect(stage_run("remove", json_pack("{s:s}", "screen", entry ? entry->write.name : "x")));
	model_remove(entry, "removed");
}

static void dismiss(void)
{
	struct entry *entry = model_find(model.viewed);

	expect(stage_run("dismiss", json_object()));
	if (entry && (entry->write.priority || entry->write.ttl))
		model_remove(entry, "removed");
}

static void clear(void)
{
	expect(stage_run("clear", json_object()));
	while (model.count)
		model_remove(model.entries, "removed");
}

static void subscribe(void)
{
	json_t *filter = json_pack("{s:i}", "since", 0);

	subscription_start(&model.subscription, displays_get_events(stage_ops.displays), filter);
	json_decref(filter);
}

/* Any change is saved within 10 minutes, and the end of a countdown is one. */
static void wait_until_saved(void)
{
	for (uint64_t since = 0; model.rang_at >= since;) {
		since = stage_now.steady + 1;
		wait_for(MINUTES(10) + NS_PER_S);
	}
}

/* One last change comes alone, so that no other gets it saved. */
static void lead_up_to_power_cut(void)
{
	wait_until_saved();
	if (!model.count || !model.entries[0].write.text[0])
		return;

	struct write write = model.entries[0].write;

	write.is_unnamed = false;
	write.text[0] = write.text[0] == 'H' ? 'L' : 'H';
	send_write(&write);
	wait_until_saved();
	model_count("power cut");
}

static void restart(bool is_power_cut)
{
	if (is_power_cut)
		lead_up_to_power_cut();

	struct moment stopped_at = stage_now;

	stage_stop(is_power_cut);
	model_stop();
	model_check_events();
	subscription_stop(&model.subscription);
	stage_free();

	stage_now.steady = SECONDS(1 + roll(1000));
	stage_now.wall += SECONDS(ONE_OF(1, 20, 4000));
	if (!is_power_cut && !roll(3))
		stage_now.wall -= MINUTES(100);
	stage_start();
	subscribe();
	model_start(stopped_at);
}

static void act(void)
{
	unsigned what = roll(400);

	if (what < 130) {
		wait_for(NS_PER_MS * (roll(2) ? roll(1500) : ONE_OF(250, 1000, 1000, 5000)));
	} else if (what < 134) {
		wait_for(SECONDS(70));
	} else if (what < 290) {
		write_any(what < 230, 6);
	} else if (what < 305 && last.name[0]) {
		send_write(&last);
	} else if (what < 335) {
		remove_any();
	} else if (what < 350) {
		dismiss();
	} else if (what < 362) {
		expect(stage_run("next", json_object()));
		model_skip();
	} else if (what < 368) {
		clear();
	} else if (what < 378) {
		stage_now.wall += MINUTES(roll(120)) - MINUTES(60);
	} else if (what < 388) {
		stage_reload();
	} else if (what < 398) {
		restart(!roll(10));
	} else {
		for (unsigned i = 0; i < 40; i++)
			write_any(what == 398, 1000);
	}
	model_check();
	/* No two requests come at the same time. */
	wait_for(NS_PER_US);
}

static void run_seed(unsigned seed)
{
	model = (struct model){ seed, .due = model.due, .tally = model.tally };
	last = (struct write){ 0 };
	chance = seed;
	stage_open();
	subscribe();

	for (unsigned i = 0; i < ACTS; i++)
		act();
	restart(false);
	model_check();

	subscription_stop(&model.subscription);
	stage_close();
}

static void screens_follow_the_manual(void **state)
{
	static const char *const cases[] = {
		"stood",
		"scrolled through",
		"queued",
		"covered",
		"replaced",
		"removed",
		"stopped",
		"no room for an alert",
		"no room for a screen",
		"went stale",
		"returned as dashes",
		"rang",
		"countdown, clock ahead",
		"countdown, clock behind",
		"power cut",
		"uncovered",
		"took turns",
	};
	const char *given = getenv("TM16_SEEDS");
	unsigned seeds = given ? (unsigned)strtoul(given, NULL, 10) : SEEDS;

	model.due = json_array();
	model.tally = json_object();
	for (unsigned seed = 0; seed < seeds; seed++)
		run_seed(seed);

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		unsigned count = args_get_unsigned(model.tally, cases[i], 0);

		print_message("%8u %s\n", count, cases[i]);
		assert_true(count >= seeds / 10);
	}
	json_decref(model.due);
	json_decref(model.tally);
}

int main(void)
{
	const struct CMUnitTest tests[] = { cmocka_unit_test(screens_follow_the_manual) };

	return cmocka_run_group_tests(tests, NULL, NULL);
}
