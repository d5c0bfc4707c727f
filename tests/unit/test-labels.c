/* A label with no room in front of its value must leave the value some time. */
#include <string.h>

#include "display/display.h"
#include "stage.h"
#include "unit.h"

static void send_number(const char *label, int digit, const char *key, double seconds)
{
	assert_true(stage_run("number", json_pack("{s:s, s:i, s:f}", "label", label, "value",
						  digit * 1111, key, seconds)));
}

/* For how much of the time all four digits have these segments. They must not at first. */
static uint64_t watch(uint32_t segments, uint64_t duration)
{
	const struct picture *picture = &display_get_status(stage_display())->picture;
	uint64_t start = stage_now.steady, lit = 0;
	uint8_t ram[TM16_RAM_MAX] = { 0 };
	uint32_t cells[TM16_CELLS_MAX] = { segments, segments, segments, segments };

	tm16_wiring_draw(&display_get_config(stage_display())->panel.wiring, cells, ram);
	while (stage_step(start))
		;
	assert_memory_not_equal(picture->ram, ram, sizeof(ram));
	while (stage_now.steady < start + duration) {
		bool is_lit = memcmp(picture->ram, ram, sizeof(ram)) == 0;
		uint64_t before = stage_now.steady;

		stage_step(start + duration);
		lit += is_lit ? stage_now.steady - before : 0;
	}
	return lit;
}

static void a_value_is_seen_before_its_time_is_up(void **state)
{
	static const char *const keys[] = { "ttl", "stale" };
	static const char *const labels[] = { "CPU", "Temperature" };

	stage_open();
	for (unsigned i = 0; i < 4; i++) {
		send_number(labels[i / 2], 1, keys[i % 2], 1);
		assert_in_range(watch(0x06, SECONDS(2)), SECONDS(1) / 2, SECONDS(3) / 4);
	}
	stage_close();
}

static void labels_that_alternate_leave_time_for_each_value(void **state)
{
	static const uint64_t stays[][2] = { { SECONDS(2), SECONDS(2) },
					     { SECONDS(1), SECONDS(10) },
					     { SECONDS(1) / 2, SECONDS(1) / 2 } };

	for (size_t i = 0; i < ARRAY_SIZE(stays); i++) {
		stage_open();
		for (unsigned write = 0; write < 8; write++) {
			uint64_t stay = stays[i][write % 2];

			send_number(write % 2 ? "Humidity" : "Temperature", write % 2 ? 8 : 1,
				    "dwell", 3);

			uint64_t lit = watch(write % 2 ? 0x7f : 0x06, stay);

			if (write >= 2)
				assert_in_range(lit, stay / 2, stay - SECONDS(1) / 5);
		}

		/* Once the writes slow down, a label has its whole time again. */
		for (unsigned write = 0; write < 3; write++) {
			send_number(write % 2 ? "CPU" : "OUT", 1, "dwell", 3);

			uint64_t lit = watch(0x06, SECONDS(5));

			if (write == 2)
				assert_int_equal(lit, SECONDS(4));
		}
		stage_close();
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_value_is_seen_before_its_time_is_up),
		cmocka_unit_test(labels_that_alternate_leave_time_for_each_value),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
