#include <errno.h>
#include <string.h>

#include "unit.h"

static void text_reaches_the_right_bits(void **state)
{
	static const char *const cases[][3] = {
		/* The datasheets' two worked examples. */
		{ "chip=tm1624|digits=1", "0", "3F 00 00 00 00 00 00 00 00 00 00 00 00 00" },
		{ "chip=tm1624|digits=1|common=anode", "0",
		  "01 00 01 00 01 00 01 00 01 00 01 00 00 00" },
		{ "chip=tm1624|digits=11|common=anode", "1", "00 00 00 04 00 04 00 00" },
		{ "chip=tm1624|digit_order=3 2 1 6 5 4", "123456",
		  "4F 00 5B 00 06 00 7D 00 6D 00 66" },
		{ "chip=tm1624|digits=1|segment_order=14 13 12 11 10 9 8 1", "7.", "01 38" },
		{ "chip=tm1646|digits=18", "1",
		  "00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 06" },
		{ "chip=tm1624|digit.1=1:1 2:2 3:9 4:4 - - -", "7", "01 00 02 00 00 01 00" },
		{ "chip=tm1646|digit.1=A3>A0 A0>A8 B8>B7 - - - -", "7",
		  "04 00 00 00 00 00 00 00 01 00 00 00 00 00 00 00 80" },
		{ "chip=tm1637|rotate=180", "1237", "38 79 5B 30" },
		/* Upside down, the dot between two digits belongs to the other one. */
		{ "chip=tm1637|rotate=180", "1.237", "38 79 DB 30" },
		{ "chip=tm1637|colon=2:8", "12:34", "06 DB 4F 66" },
		{ "chip=tm1637|colon=2:8|rotate=180", "12:37", "38 F9 5B 30" },
		{ "chip=tm1637|colon=2:8", "9:0", "00 EF 3F 00" },
		{ "chip=tm1637|colon=5:1 5:2", "12:34", "06 5B 4F 66 03" },
		{ "chip=tm1637", "12:34", "06 DB 4F 66" },
		/* a to f, g1, g2, h, j, k, l, m and n on SEG1 to SEG14. */
		{ "chip=tm1624|kind=14-segment", "TX-/", "01 12 00 2D C0 00 00 24" },
		{ "chip=tm1624|kind=14-segment|digits=1|rotate=180", "T", "08 12" },
		{ "chip=tm1640|kind=matrix|digits=8", "TL", "02 3E 02 00 3E 20 20 00" },
		{ "chip=tm1640|kind=matrix|digits=4|rotate=180", "L", "00 04 04 7C" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct tm16_frame frame;

		assert_int_equal(
			tm16_panel_draw_text(panel_of(cases[i][0]), cases[i][1], &frame, NULL), 0);
		assert_string_equal(hex_of_bytes(frame.ram, (strlen(cases[i][2]) + 1) / 3),
				    cases[i][2]);
	}
}

static void the_mode_is_the_smallest_that_holds_the_wiring(void **state)
{
	assert_int_equal(panel_of("chip=tm1624|digits=2")->wiring.grids, 4);
	assert_int_equal(panel_of("chip=tm1624|digits=5")->wiring.grids, 5);
	assert_int_equal(panel_of("chip=tm1624|led.a=6:1")->wiring.grids, 6);
	assert_int_equal(panel_of("chip=tm1624|common=anode")->wiring.grids, 7);
	assert_int_equal(panel_of("chip=tm1624|grids=6")->wiring.grids, 6);
}

static void impossible_wiring_is_refused_at_its_key(void **state)
{
	static const char *const cases[][3] = {
		{ "chip=tm1624|digits=8", "digits", "GRID8" },
		{ "chip=fm1624|led.a=1:11", "led.a", "SEG11" },
		{ "chip=fm1624|common=anode|digits=11", "digits", "SEG11" },
		{ "chip=tm1624|common=anode|digits=12", "digits", "SEG12 and GRID7 are one pin" },
		{ "chip=tm1624|digits=5|led.a=1:14", "led.a", "SEG14 and GRID5 are one pin" },
		{ "chip=tm1624|led.a=1:13|led.b=7:1", "led.b", "SEG13 and GRID6 are one pin" },
		{ "chip=tm1624|grids=7|led.a=1:12", "led.a", "one pin" },
		{ "chip=tm1624|digits=5|grids=4", "grids", "GRID5" },
		{ "chip=tm1624|led.a=1:1", "led.a", "already used by digits" },
		{ "chip=tm1624|segment_order=1 2 3 4 5 6 7 8|colon=2:8", "colon",
		  "dot out of segment_order" },
		{ "chip=tm1624|digit.1=1:1 - - - - - - 1:8|digits=2|colon=1:8", "colon",
		  "dot out of digit.1" },
		{ "chip=tm1624|led.a=5:1|led.b=5:1", "led.b", "already used by led.a" },
		{ "chip=tm1624|digit_order=1 2 2", "digit_order", "twice" },
		{ "chip=tm1624|digit_order=1 2|digits=3", "digit_order", "lists 2" },
		{ "chip=tm1624|segment_order=1 2 3", "segment_order", "takes 7" },
		{ "chip=tm1624|digits=1|digit.2=2:1 - - - - - -", "digit.2", "beyond" },
		{ "chip=tm1624|colon=0:1", "colon", "GRID:SEG" },
		{ "chip=tm1646|led.a=A3>B0", "led.a", "one group" },
		{ "chip=tm1646|led.a=A3>A3", "led.a", "different" },
		{ "chip=tm1624|key.a=1:1", "key.a", "no keys" },
		{ "chip=tm1628|key.a=1:3", "key.a", "10:2" },
		{ "chip=tm1623c|key.a=1:1|key.b=1:1", "key.b", "already key.a" },
		{ "chip=tm1624|clock_khz=1001", "clock_khz", "1000" },
		{ "chip=tm1646|open_detect=0x10", "open_detect", "0x08" },
		{ "chip=tm1624|open_detect=0x08", "open_detect", "has no" },
		{ "chip=tm1646|stb=a", "stb", "no STB" },
		{ "chip=tm1624|dout=a", "dout", "no DOUT" },
		{ "chip=tm1624|clk=a|din=a", "din", "both a" },
		{ "backend=gpio|chip=tm1646|clk=17|din=a", "clk", "needs gpiochip" },
		{ "backend=gpio|chip=tm1646|clk=11|din=a", "clk", "pin 11 is GPIO17" },
		{ "backend=gpio|chip=tm1646|clck=a|din=b", "clck", "unknown key" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct tm16_panel panel;
		struct tm16_error error;

		assert_int_equal(read_panel(&panel, cases[i][0], &error), -EINVAL);
		assert_string_equal(error.key, cases[i][1]);
		if (!strstr(error.message, cases[i][2]))
			fail_msg("%s: %s", cases[i][0], error.message);
	}
}

static void what_does_not_fit_is_refused(void **state)
{
	const struct tm16_panel *panel = panel_of("chip=tm1624|digits=2");
	const uint8_t segments[] = { 1, 2, 3 };
	struct tm16_frame frame;

	assert_int_equal(tm16_panel_draw_text(panel, "123", &frame, NULL), -EMSGSIZE);
	assert_int_equal(tm16_panel_draw_text(panel, "\xff", &frame, NULL), -EILSEQ);
	assert_int_equal(tm16_panel_draw_segments(panel, segments, 3, &frame), -EMSGSIZE);
	assert_int_equal(tm16_panel_draw_segments(panel, segments, 2, &frame), 0);
	assert_string_equal(hex_of_bytes(frame.ram, 4), "01 00 02 00");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(text_reaches_the_right_bits),
		cmocka_unit_test(the_mode_is_the_smallest_that_holds_the_wiring),
		cmocka_unit_test(impossible_wiring_is_refused_at_its_key),
		cmocka_unit_test(what_does_not_fit_is_refused),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
