#include <stdlib.h>

#include "terminal/escapes.h"
#include "unit.h"
#include "util/duration.h"
#include "util/times.h"

/* 2030-01-01T00:00:00Z: 60 years, of which 15 are leap years. */
#define NEW_YEAR ((60 * 365 + 15) * 86400.0)
#define HOURS(count) ((count)*3600.0)

struct example {
	const char *text;
	double seconds;
};

typedef bool parser(const char *text, double *seconds);

static void check_taken(parser *parse, const struct example *examples, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		double seconds = -1;

		if (!parse(examples[i].text, &seconds) || seconds != examples[i].seconds)
			fail_msg("\"%s\" gave %.17g", examples[i].text, seconds);
	}
}

static void check_refused(parser *parse, const char *const *texts, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		double seconds;

		if (parse(texts[i], &seconds))
			fail_msg("\"%s\" gave %.17g", texts[i], seconds);
	}
}

static void durations_are_taken(void **state)
{
	static const struct example examples[] = {
		{ "0", 0 },
		{ " +2,5\n", 2.5 },
		{ "1e3", 1000 },
		{ "0x1d", 29 },
		{ "0b11", 3 },
		{ "5:00", 300 },
		{ "90:00", 5400 },
		{ "0:05:00", 300 },
		{ "1:02:03.5", 3723.5 },
		{ "0:01,25", 1.25 },
		{ "500ms", 0.5 },
		{ "20ms", 0.02 },
		{ ".5s", 0.5 },
		{ "5 min", 300 },
		{ "2 Hours", 7200 },
		{ "1h30m", 5400 },
		{ "1h 30m", 5400 },
		{ "1h30", 5400 },
		{ "5m30", 330 },
		{ "1h0m0.5s", 3600.5 },
		{ "2d", 172800 },
		{ "1,5h", 5400 },
		{ "1w", 604800 },
		{ "1 hour, 2 minutes and 3 seconds", 3723 },
		{ "1 day, 0:05:00", 86700 },
		{ "2 days 01:00:00.250000", 176400.25 },
		{ "PT5M", 300 },
		{ "P1DT2H", 93600 },
		{ "P2W", 1209600 },
		{ "pt1,500s", 1.5 },
		{ "P0Y0M1DT0H1M0S", 86460 },
	};
	static const struct example in_any_script[] = {
		{ "1 000", 1000 },
		{ "٥:٠٠", 300 },
		{ "5\u00a0min", 300 },
		{ "１０ｓ", 10 },
	};

	check_taken(tm16_parse_duration, examples, ARRAY_SIZE(examples));
	check_taken(tm16_parse_any_duration, examples, ARRAY_SIZE(examples));
	check_taken(tm16_parse_any_duration, in_any_script, ARRAY_SIZE(in_any_script));
}

static void unclear_durations_are_refused(void **state)
{
	static const char *const texts[] = {
		"",	      "s",	  "nan",	 "inf",	     "1e999",
		"-1",	      "-5m",	  "-0:05",	 "-PT5M",    "-1 day, 23:55:00",
		"5x",	      "5 months", "5:75",	 "1:60:00",  "5:5",
		"5:",	      ":30",	  "5:000",	 "1.5:00",   "0:1.5:00",
		"1:00:00:00", "5:00 min", "1 day, 3:05", "1h 5:00",  "1h75",
		"1d12",	      "5s3",	  "5 30",	 "30m1h",    "5m5m",
		"1.5h30m",    "1h,",	  "1,500ms",	 "P",	     "PT",
		"P1DT",	      "P1M",	  "P1Y",	 "P1H",	     "PT1D",
		"PT5",	      "PT1S1M",	  "PT1HT1M",	 "PT1.5H1M",
	};

	check_refused(tm16_parse_duration, texts, ARRAY_SIZE(texts));
}

static void dates_are_taken(void **state)
{
	static const struct example examples[] = {
		{ "20300101", 20300101 },
		{ "2030-01-01T00:00:00Z", NEW_YEAR },
		{ "2030-01-01t00:00z", NEW_YEAR },
		{ "2030-01-01 00:00:01,5 UTC", NEW_YEAR + 1.5 },
		{ "2030-01-01T01:00:00.250000+01:00", NEW_YEAR + 0.25 },
		{ "2030-01-01 05:30:00 +0530", NEW_YEAR },
		{ "2030-01-01T02:00+02", NEW_YEAR },
		{ "2030-01-01T02:00 02:00", NEW_YEAR },
		{ "2029-12-31T20:30\u221203:30", NEW_YEAR },
		{ "2029-12-31T24:00Z", NEW_YEAR },
		{ "20300101T020000+0200", NEW_YEAR },
		{ "20300101T0000Z", NEW_YEAR },
		{ "2032-02-29T00:00Z", NEW_YEAR + HOURS(24 * (2 * 365 + 31 + 28)) },
		{ "2030-01-01", NEW_YEAR - HOURS(1) },
		{ "2030-01-01 02:00", NEW_YEAR + HOURS(1) },
		{ "2030-07-01T02:00", NEW_YEAR + HOURS(24 * 181) },
	};

	setenv("TZ", "CET-1CEST,M3.5.0,M10.5.0/3", 1);
	check_taken(tm16_parse_date, examples, ARRAY_SIZE(examples));
}

static void impossible_dates_are_refused(void **state)
{
	static const char *const texts[] = {
		"",
		"18:00",
		"01/02/2030",
		"2030-01",
		"2030-0101",
		"2030-02-29",
		"2030-02-30",
		"2030-13-01",
		"2030-00-10",
		"2030-01-00",
		"2030-01-01T",
		"2030-01-01T24:01",
		"2030-01-01T10:60",
		"2030-01-01T10:00:60",
		"2030-01-01T10:00:00.",
		"2030-01-01T10:00.5",
		"2030-01-01 10 05",
		"2030-01-01 10:00 PM",
		"2030-01-01T10:00+1",
		"2030-01-01T10:00+24",
		"2030-01-01T10:00+01:60",
		"2030-01-01T10:00Z1",
	};

	check_refused(tm16_parse_date, texts, ARRAY_SIZE(texts));
}

static void only_complete_escape_sequences_are_dropped(void **state)
{
	static const char *const examples[][2] = {
		{ "\033[01;31m\033[K42\033[m°", "42°" },
		{ "\033[38:2::1:2:3m4\033[?25l\033[2 q2", "4\t2" },
		{ "\033[31m\033[K4\033[m\033[K2", "42" },
		{ "\033[?25l1\033[K2\033[5G3\033[2;1H4\033[K", "1\t2\t3\t4" },
		{ "10\033[2K\033[1G20\n", "20\n" },
		{ "10\n\033[H\033[2J20\033[1;1H\n", "20\n" },
		{ "\03371\03382", "2" },
		{ "t 10°\b\b\b20\033[2D30\b\n", "t 30\n" },
		{ "\b2\n\b345", "2\n345" },
		{ "4\033(B\033[m2\033[m\017", "42" },
		{ "\033]0;é\a4\033]8;;file:///\033\\2", "4\t2" },
		{ "4\0332\033", "4\0332\033" },
		{ "\033[31", "\033[31" },
		{ "\033[é\033(é", "\033[é\033(é" },
		{ "\033]0;4\033[m2", "\033]0;42" },
	};
	char text[64];

	for (size_t i = 0; i < ARRAY_SIZE(examples); i++) {
		tm16_format(text, sizeof(text), "%s", examples[i][0]);
		tm16_strip_escapes(text);
		assert_string_equal(text, examples[i][1]);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(durations_are_taken),
		cmocka_unit_test(unclear_durations_are_refused),
		cmocka_unit_test(dates_are_taken),
		cmocka_unit_test(impossible_dates_are_refused),
		cmocka_unit_test(only_complete_escape_sequences_are_dropped),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
