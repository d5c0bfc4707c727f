#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "text/font.h"
#include "text/number.h"
#include "unit.h"
#include "util/fold.h"
#include "util/parse.h"

static const char *shown(const char *utf8, enum tm16_align align)
{
	const struct tm16_wiring *wiring = &panel_of("chip=tm1624")->wiring;
	struct tm16_text text;
	struct tm16_window window;

	assert_int_equal(tm16_text_init(&text, utf8, wiring), 0);
	assert_true(tm16_text_place(&text, wiring, align, &window));
	tm16_text_finish(&text);
	return hex_of_cells(window.cells, 4);
}

static void text_is_laid_out(void **state)
{
	static const char *const cases[][2] = {
		{ "12.34", "06 DB 4F 66" },  { "8.8.8.8.", "FF FF FF FF" },
		{ ".5", "00 00 80 6D" },     { "1..2", "86 80 5B 00" },
		{ "21°C", "5B 06 63 39" },   { "-3.1", "00 40 CF 06" },
		{ "0", "00 00 00 3F" },	     { "21,5", "00 5B 86 6D" },
		{ "HE", "76 79 00 00" },     { "", "00 00 00 00" },
		{ "1,234.", "06 5B 4F E6" }, { "1\u202f234", "06 5B 4F 66" },
		{ "21.5 ", "00 5B 86 6D" },  { "\n  HE\n  ", "76 79 00 00" },
		{ " H", "00 76 00 00" },     { "1,234", "86 5B 4F 66" },
		{ "7\r\n", "00 00 00 07" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		assert_string_equal(shown(cases[i][0], TM16_ALIGN_AUTO), cases[i][1]);

	assert_string_equal(shown("12", TM16_ALIGN_LEFT), "06 5B 00 00");
	assert_string_equal(shown("HE", TM16_ALIGN_RIGHT), "00 00 76 79");
	assert_string_equal(shown("HE", TM16_ALIGN_CENTER), "00 76 79 00");
}

static void unicode_folds_to_its_ascii_twin(void **state)
{
	static const char *const cases[][2] = {
		{ "caf\u00e9", "cafe" },
		{ "cafe\u0301", "cafe" },
		{ "\u22123\u20134", "-3-4" },
		{ "\ufeffa\u200b\u200eb\u00a0c\u3000d", "ab c d" },
		{ "１２．５", "12.5" },
		{ "٢١٫٥", "21.5" },
		{ "२१", "21" },
		{ "21℃", "21\177C" },
		{ "21ºС", "21\177C" },
		{ "21½", "21 1/2" },
		{ "10² m²", "10^2 m2" },
		{ "Straße…", "Strasse..." },
		{ "a\r\nb\tc\n\n", "a b c" },
		{ "2\n345\t678\r\n901\u2028234", "2  345  678  901  234" },
		{ "1 000\v\u200b٣٤٥", "1 000  345" },
		{ "2\u00a0345\u2009678", "2 345 678" },
		{ "0\n100\n21.5\n100\n2100\n100\n12", "0 100 21.5 100 2100 100 12" },
		{ "“Øl’s”", "\"Ol's\"" },
		{ "1\ufe0f\u20e3", "1" },
		{ "a👩\u200d👩\u200d👧b", "a\001b" },
		{ "\ud55c|\u1112\u1161\u11ab", "\001|\001" },
		{ "\u2260\033", "\001\001" },
	};
	struct tm16_folded folded;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		assert_int_equal(tm16_fold(&folded, cases[i][0]), 0);
		assert_string_equal(folded.text, cases[i][1]);
		assert_int_equal(folded.unknown != 0, strchr(cases[i][1], 1) != NULL);
		free(folded.text);
	}
	assert_int_equal(tm16_fold(&folded, "21\260C"), -EILSEQ);
	assert_int_equal(tm16_fold(&folded, "\xed\xa0\x80"), -EILSEQ);
}

static void every_printable_character_has_a_glyph(void **state)
{
	const struct tm16_wiring matrix = { TM16_KIND_MATRIX }, seven = { TM16_KIND_7_SEGMENT },
				 fourteen = { TM16_KIND_14_SEGMENT };

	for (uint32_t c = '!'; c <= '~'; c++) {
		struct tm16_glyph glyph = tm16_font_get(&matrix, c);

		assert_in_range(glyph.width, 1, 5);
		assert_true(glyph.cells[0] || glyph.cells[1]);
		if (!strchr(".,:;", (int)c))
			assert_true(tm16_font_get(&seven, c).cells[0] &&
				    tm16_font_get(&fourteen, c).cells[0]);
	}
	assert_string_equal(shown("5679", TM16_ALIGN_LEFT), "6D 7D 07 6F");
}

static void numbers_are_read_as_people_write_them(void **state)
{
	static const struct {
		const char *text;
		double value;
	} good[] = {
		{ "3.0", 3 },
		{ " 21,5\n", 21.5 },
		{ "\u22127", -7 },
		{ "1.234,5", 1234.5 },
		{ "1,234.5", 1234.5 },
		{ "1'234", 1234 },
		{ "1 234,5", 1234.5 },
		{ "12,34,567", 1234567 },
		{ "1,234,567", 1234567 },
		{ "1e3", 1000 },
		{ "2.5E-1", 0.25 },
		{ "0x3F", 63 },
		{ "0b101", 5 },
		{ "08", 8 },
		{ "+.5", 0.5 },
	};
	static const char *const bad[] = {
		"",	 "unavailable", "nan", "inf",	"1e999",	  "1e", "3F", "1 2",
		"1.2.3", "-",		"0x",  "1,2,3", "192.168.100.200"
	};
	double value;

	for (size_t i = 0; i < ARRAY_SIZE(good); i++) {
		if (!tm16_parse_number(good[i].text, &value) || value != good[i].value)
			fail_msg("%s", good[i].text);
	}
	for (size_t i = 0; i < ARRAY_SIZE(bad); i++) {
		if (tm16_parse_number(bad[i], &value))
			fail_msg("%s", bad[i]);
	}
}

static void a_fitted_number_is_never_another_number(void **state)
{
	static const struct {
		double value;
		struct tm16_number_format format;
		const char *text;
	} cases[] = {
		{ -7, { 0, true }, "-007" },
		{ -0.04, { 1 }, "0.0" },
		{ 21.456, { TM16_DECIMALS_AUTO }, "21.46" },
		{ 21.5, { TM16_DECIMALS_AUTO }, "21.5" },
		{ 21.25, { 1 }, "21.3" },
		{ 1.005, { 2 }, "1.01" },
		{ 21.5, { 1, false, "°C" }, "22°C" },
		{ 30, { 0, false, "s" }, "30 s" },
		{ 999.96, { 1 }, "1000" },
		{ 9999.5, { 0 }, "----" },
		{ -1000, { 0 }, "----" },
		{ 123, { 0, false, "°C" }, "----" },
		{ 1e300, { TM16_DECIMALS_AUTO }, "----" },
	};
	const struct tm16_wiring *wiring = &panel_of("chip=tm1624")->wiring;
	char text[TM16_NUMBER_TEXT_SIZE];

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		tm16_number_fit(text, cases[i].value, &cases[i].format, wiring);
		assert_string_equal(text, cases[i].text);
	}

	/* Without dots, 21.5 would read 215. */
	tm16_number_fit(text, 21.5, &cases[3].format,
			&panel_of("chip=tm1624|common=anode")->wiring);
	assert_string_equal(text, "22");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(text_is_laid_out),
		cmocka_unit_test(unicode_folds_to_its_ascii_twin),
		cmocka_unit_test(every_printable_character_has_a_glyph),
		cmocka_unit_test(numbers_are_read_as_people_write_them),
		cmocka_unit_test(a_fitted_number_is_never_another_number),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
