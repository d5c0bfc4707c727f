/* The chip model, fed by hand: it must take good waveforms, and name the fault in bad ones. */
#include <stdlib.h>
#include <string.h>

#include "model/sim.h"
#include "unit.h"

/* Nanoseconds. */
struct timing {
	uint64_t low, high, setup, frame_gap, before_end;
};

static const struct timing least = { 500, 500, 100, 1000, 1000 };

static struct tm16_sim sim;
static struct tm16_sim_pins pins;
static uint64_t now;

static void power_up(const char *chip)
{
	assert_int_equal(tm16_sim_init(&sim, chip), 0);
	pins = sim.pins;
	now = NS_PER_S;
}

static void move(bool *pin, bool level, uint64_t after)
{
	now += after;
	*pin = level;
	tm16_sim_input(&sim, now, pins);
}

static void clock_bits(unsigned bits, unsigned count, const struct timing *timing)
{
	for (unsigned i = 0; i < count; i++) {
		move(&pins.clk, false, timing->high);
		move(&pins.din, bits >> i & 1, timing->low - timing->setup);
		move(&pins.clk, true, timing->setup);
	}
}

/* Sends frames written as "40|C0 3F". */
static void send(const char *text, const struct timing *timing)
{
	bool strobed = sim.chip->bus == TM16_SIM_STROBE;
	bool *framing = strobed ? &pins.stb : &pins.din;
	char *end;

	for (; *text; text += *text == '|') {
		move(framing, false, timing->frame_gap);
		now += 500;
		for (; *text && *text != '|'; text = end)
			clock_bits((unsigned)strtoul(text, &end, 16), 8, timing);
		if (!strobed)
			clock_bits(0, 1, timing);
		move(framing, true, timing->before_end);
	}
}

static void assert_fault(const char *fault)
{
	assert_string_equal(sim.last_fault ? sim.last_fault : "none", fault);
}

static void the_datasheets_sequence_is_taken(void **state)
{
	power_up("tm1624");
	send("01|40|C0 3F 1 2 3 4 5 6 7 8 9 A B C D|44|C4 66|8A", &least);
	assert_fault("none");
	assert_string_equal(hex_of_bytes(sim.ram, 14), "3F 01 02 03 66 05 06 07 08 09 0A 0B 0C 0D");
	assert_true(sim.on);
	assert_int_equal(sim.brightness, 2);
	assert_int_equal(sim.grids, 5);
}

static void the_same_mode_blanks_only_the_tm1624(void **state)
{
	static const char *const chips[] = { "tm1624", "fm1624", "tm1623c" };

	for (size_t i = 0; i < ARRAY_SIZE(chips); i++) {
		power_up(chips[i]);
		send("40|C0 0 0 0 0 0 0 0 0 0 0 0 0 0 0|88|03", &least);
		assert_int_equal(sim.on, i > 0);
		send("88|00", &least);
		assert_false(sim.on);
	}
}

static void a_mode_leaves_out_the_pins_that_it_lacks(void **state)
{
	uint8_t driven[TM16_RAM_MAX];

	power_up("fm1624");
	send("01|40|C0 FF FF FF FF FF FF FF FF FF FF FF FF FF FF", &least);
	tm16_sim_get_driven(&sim, driven);
	assert_string_equal(hex_of_bytes(driven, 14), "FF 1B FF 1B FF 1B FF 1B FF 1B 00 00 00 00");
}

static void a_nanosecond_too_little_is_a_fault(void **state)
{
	static const struct {
		const char *chip;
		struct timing timing;
		const char *fault;
	} cases[] = {
		{ "tm1624", { 499, 600, 100, 1000, 1000 }, "clock low too short" },
		{ "tm1624", { 600, 499, 100, 1000, 1000 }, "clock high too short" },
		{ "fm1624", { 400, 600, 100, 1000, 1000 }, "none" },
		{ "fm1624", { 399, 700, 100, 1000, 1000 }, "clock low too short" },
		{ "fm1624", { 400, 599, 100, 1000, 1000 }, "clock too fast" },
		{ "tm1624", { 500, 500, 99, 1000, 1000 }, "data set up too late" },
		{ "tm1624", { 500, 500, 100, 999, 1000 }, "less than 1 µs between frames" },
		{ "tm1624",
		  { 500, 500, 100, 1000, 999 },
		  "frame ended within 1 µs of the last clock" },
		{ "tm1646", { 500, 500, 100, 1000, 1000 }, "none" },
		{ "tm1646", { 600, 499, 100, 1000, 1000 }, "clock within 1 µs of a start" },
		{ "tm1646",
		  { 500, 500, 100, 1000, 999 },
		  "frame ended within 1 µs of the last clock" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		power_up(cases[i].chip);
		send("C0 55|80", &cases[i].timing);
		assert_fault(cases[i].fault);
	}
}

static void forbidden_commands_are_faults(void **state)
{
	static const char *const cases[][3] = {
		{ "tm1624", "48", "test mode or reserved bit in a data command" },
		{ "tm1624", "41", "test mode or reserved bit in a data command" },
		{ "tm1624", "42", "key read on a chip without keys" },
		{ "tm1624", "04", "undefined display mode command" },
		{ "tm1624", "CE", "address beyond RAM, or test mode" },
		{ "tm1624", "CD 1 2", "data beyond RAM" },
		{ "tm1624", "40 3F", "data after a command that takes none" },
		{ "tm1624", "44|C0 1 2", "too many data bytes in a frame" },
		{ "tm1624", "C0 1|88", "display turned on before all RAM was written" },
		{ "tm1623c", "42|C0 1", "data written while in read mode" },
		{ "tm1623c", "42 FF", "no wait before a key read" },
		{ "tm1623c", "42 FF FF FF FF FF FF", "too many key bytes read" },
		{ "tm1646", "40", "data command on a chip that has none" },
		{ "tm1646", "E0", "address beyond RAM, or test mode" },
		{ "tm1646", "C0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0",
		  "too many data bytes in a frame" },
		{ "tm1638", "03", "undefined display mode command" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		power_up(cases[i][0]);
		send(cases[i][1], &least);
		assert_fault(cases[i][2]);
	}
}

static void a_byte_cut_short_is_dropped(void **state)
{
	power_up("tm1624");
	send("C0 0 0", &least);
	move(&pins.stb, false, 1000);
	clock_bits(0xff3fc0, 23, &least);
	move(&pins.stb, true, 1000);
	assert_fault("byte cut short");
	assert_string_equal(hex_of_bytes(sim.ram, 2), "3F 00");
}

static void data_must_keep_clear_of_the_clock(void **state)
{
	power_up("tm1624");
	move(&pins.stb, false, 1000);
	clock_bits(0, 1, &least);
	move(&pins.din, true, 99);
	assert_fault("data not held");

	power_up("tm1646");
	move(&pins.din, false, 1000);
	pins.din = true;
	move(&pins.clk, false, 1000);
	assert_fault("a line that frames bytes moved with the clock");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_datasheets_sequence_is_taken),
		cmocka_unit_test(the_same_mode_blanks_only_the_tm1624),
		cmocka_unit_test(a_mode_leaves_out_the_pins_that_it_lacks),
		cmocka_unit_test(a_nanosecond_too_little_is_a_fault),
		cmocka_unit_test(forbidden_commands_are_faults),
		cmocka_unit_test(a_byte_cut_short_is_dropped),
		cmocka_unit_test(data_must_keep_clear_of_the_clock),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
