/* Runs the store through a simulated day under each load, and prints the rows of a table. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "stage.h"

#define DAY_S 86400
/* A little under an hour, so that the one-offs meet the sensor in each of its phases. */
#define ONE_OFF_S 3593

struct load {
	const char *label;
	/* Seconds between writes, which go to so many screens in turn; with 0, to new ones. */
	unsigned period, screens;
	unsigned stale;
	bool has_one_offs;
};

static const struct load loads[] = {
	{ "A sensor every 5 s", 5, 1 },
	{ "The same with `stale`", 5, 1, 60 },
	{ "A sensor every 30 s", 30, 1 },
	{ "A sensor every 9 minutes", 540, 1 },
	{ "A sensor every 11 minutes", 660, 1 },
	{ "Ten sensors, each every 30 s", 3, 10 },
	{ "A new screen name every 30 s", 30, 0 },
	{ "A sensor every 5 s, and a one-off change each hour", 5, 1, 0, true },
	{ "Three sensors, each every 15 minutes, and the same", 300, 3, 0, true },
};

static void write_screen(const char *name, const char *text, unsigned stale)
{
	if (!stage_run("text", json_pack("{s:s, s:s, s:i, s:s}", "screen", name, "text", text,
					 "stale", stale, "overflow", "clip")))
		abort();
}

static void write_reading(const struct load *load, unsigned number)
{
	char name[TM16_NAME_SIZE], text[TM16_WORD_SIZE];

	if (!load->screens)
		stage_run("clear", json_object());
	tm16_format(name, sizeof(name), "s%u", load->screens ? number % load->screens : number);
	tm16_format(text, sizeof(text), "%u", number % 9973);
	write_screen(name, text, load->stale);
}

static void run_day(const struct load *load)
{
	uint64_t one_off_at = 0, longest = 0, writes = 0;
	char one_off[TM16_NAME_SIZE] = "";

	stage_open();
	for (unsigned second = 0; second < DAY_S; second++) {
		uint64_t end = stage_now.steady + NS_PER_S;

		if (second % load->period == 0)
			write_reading(load, second / load->period);
		if (load->has_one_offs && second % ONE_OFF_S == ONE_OFF_S - 1) {
			tm16_format(one_off, sizeof(one_off), "note %u", second);
			write_screen("note", one_off, 0);
			one_off_at = one_off_at ? one_off_at : stage_now.steady;
		}

		for (bool more = true; more; writes = stage_ops.status.state_writes) {
			more = stage_step(end);
			if (one_off_at)
				longest = max_u64(longest, stage_now.steady - one_off_at);
			if (stage_ops.status.state_writes > writes && stage_file_has(one_off))
				one_off_at = 0;
		}
	}
	stage_close();

	printf("| %s | %" PRIu64 " | ", load->label, writes);
	if (load->has_one_offs)
		printf("%.2f s", seconds_from_ns(longest));
	puts(" |");
}

int main(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(loads); i++)
		run_day(&loads[i]);
	return 0;
}
