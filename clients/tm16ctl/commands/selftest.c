/* Lights each part of a display in turn, through its wiring, and says what should be seen. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "commands/commands.h"
#include "stage/segment-names.h"
#include "stage/stage.h"

#define DEFAULT_INTERVAL_S 0.7
#define MAX_INTERVAL_S 3600
#define EVERY_CELL 0
/* Up to this level a chip is on for a quarter of the time. The next has it on for 10/16. */
#define COOL_LEVEL 2
#define HOT_MS 1000

struct selftest {
	struct stage stage;
	int interval_ms;
	/* A cell is a digit, or a column of a matrix. Only a matrix has rows. */
	unsigned int cells, rows;
	const struct segment_names *names;
	/* The value that lights all of a cell. */
	unsigned int full;
};

static void show(struct selftest *test, unsigned int only_cell, unsigned int value, bool colon)
{
	json_t *values = json_array();

	for (unsigned int cell = 1; cell <= test->cells; cell++) {
		bool lit = only_cell == EVERY_CELL || only_cell == cell;

		json_array_append_new(values, json_integer(lit ? value : 0));
	}
	stage_show(&test->stage, json_pack("{s:s, s:o, s:b}", "op", "segments", "segments", values,
					   "colon", colon));
}

PRINTF_LIKE(2, 3)
static void announce(struct selftest *test, const char *format, ...)
{
	char line[256];
	va_list args;

	if (test->stage.status != STATUS_OK)
		return;
	va_start(args, format);
	vsnprintf(line, sizeof(line), format, args);
	va_end(args);
	plain_print(stdout, line);
	putchar('\n');
	stage_wait(&test->stage, -1, test->interval_ms);
}

/* The daemon reports only what the wiring can light. */
static unsigned int count_lit_cells(const struct selftest *test)
{
	const json_t *value;
	unsigned int count = 0;
	size_t i;

	json_array_foreach (json_object_get(test->stage.state, "segments"), i, value)
		count += json_integer_value(value) != 0;
	return count;
}

static void walk_segments(struct selftest *test)
{
	for (unsigned int i = 0; i <= test->names->dot; i++) {
		char what[16] = "The dot";

		if (i < test->names->dot)
			snprintf(what, sizeof(what), "Segment %s", test->names->list[i].name);
		test->full |= 1U << test->names->list[i].bit;
		show(test, EVERY_CELL, 1U << test->names->list[i].bit, false);

		unsigned int lit = count_lit_cells(test);

		if (lit == test->cells)
			announce(test, "%s of every digit", what);
		else if (lit)
			announce(test, "%s of %u of the digits; the others have none", what, lit);
		else
			announce(test, "%s is not wired, so nothing", what);
	}
}

static void walk_rows(struct selftest *test)
{
	for (unsigned int row = 0; row < test->rows; row++) {
		test->full |= 1U << row;
		show(test, EVERY_CELL, 1U << row, false);
		announce(test, "Row %u from the top", row + 1);
	}
}

/*
 * Everything lit at a high level can overheat a chip, so those steps are short. The TM1623C's 35 mA
 * a segment would take it well past its 400 mW, so it shows them on one digit.
 */
static void walk_levels(struct selftest *test, bool colon)
{
	bool runs_hot = strncmp(field(test->stage.before, "chip"), "tm1623", strlen("tm1623")) == 0;

	for (int level = 0; level <= TM16_BRIGHTNESS_MAX; level++) {
		bool only_one = runs_hot && level > COOL_LEVEL;

		if (level > COOL_LEVEL && !only_one && test->interval_ms > HOT_MS)
			test->interval_ms = HOT_MS;
		show(test, only_one ? 1 : EVERY_CELL, test->full, colon);
		stage_send(&test->stage,
			   json_pack("{s:s, s:i}", "op", "brightness", "brightness", level));
		announce(test, "%s, at brightness %d",
			 only_one ? "Of the digits only the first" : "Everything", level);
	}
}

static void walk(struct selftest *test)
{
	unsigned int colon_after = number_field(test->stage.before, "colon_after");
	json_t *leds = json_object_get(test->stage.before, "leds");
	const json_t *was_on;
	const char *name;

	if (!test->rows)
		printf("%s\n", test->names->drawing);
	puts("Each line says what should be lit.");
	if (test->rows)
		walk_rows(test);
	else
		walk_segments(test);

	for (unsigned int cell = 1; cell <= test->cells; cell++) {
		show(test, cell, test->full, false);
		announce(test, "%s %u from the left", test->rows ? "Column" : "Digit", cell);
	}
	if (colon_after) {
		show(test, EVERY_CELL, 0, true);
		announce(test, "The colon after digit %u", colon_after);
	}
	json_object_foreach (leds, name, was_on) {
		show(test, EVERY_CELL, 0, false);
		stage_switch_led(&test->stage, name, true);
		announce(test, "LED %s", name);
		stage_switch_led(&test->stage, name, false);
	}

	json_object_foreach (leds, name, was_on)
		stage_switch_led(&test->stage, name, true);
	walk_levels(test, colon_after);
	/* A fault in the last step shows only in a later reply. */
	stage_ask(&test->stage, "get");
}

enum status run_selftest(struct invocation *inv)
{
	double interval = DEFAULT_INTERVAL_S;

	if (invocation_take_duration(inv, "interval", 0, MAX_INTERVAL_S, &interval) != STATUS_OK)
		return STATUS_USAGE;

	struct selftest test = { .interval_ms = (int)(interval * 1000) };

	if (stage_open(&test.stage, inv)) {
		const json_t *state = test.stage.before;

		test.cells = number_field(state, "digits");
		test.rows = number_field(state, "rows");
		test.names = segment_names(field_is(state, "kind", "14-segment"));
		walk(&test);
	}
	return stage_close(&test.stage);
}
