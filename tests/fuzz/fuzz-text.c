/* Text and numbers, on each kind of display. */
#include <stdlib.h>

#include "fuzz.h"
#include "screen/layout.h"
#include "util/fold.h"
#include "util/parse.h"
#include "util/reading.h"

static void check_fitted(double value, const struct tm16_wiring *wiring)
{
	struct tm16_number_format format = { TM16_DECIMALS_AUTO, true };
	char text[TM16_NUMBER_TEXT_SIZE];
	int decimals = tm16_number_fit(text, value, &format, wiring);
	double shown;

	if (decimals < 0)
		return;

	require(tm16_parse_number(text, &shown), "a fitted number is a number");
	require(fabs(shown - value) <= 0.5000001 * pow(10, -decimals) + fabs(value) * 1e-15,
		"a fitted number is the same number");
}

static void lay_out(const char *utf8, const struct tm16_wiring *wiring)
{
	struct tm16_window window;
	uint8_t ram[TM16_RAM_MAX] = { 0 };
	struct tm16_reading reading;

	for (enum tm16_align align = 0; align <= TM16_ALIGN_AUTO; align++) {
		window_from_text(&window, utf8, align, wiring);
		tm16_wiring_draw(wiring, window.cells, ram);
	}
	if (tm16_parse_reading(&reading, utf8))
		check_fitted(reading.value, wiring);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static struct daemon daemon;
	char *utf8 = must(strndup((const char *)data, size));
	struct tm16_folded folded;

	if (!daemon.config)
		fuzz_daemon_init(&daemon);

	if (tm16_fold(&folded, utf8) == 0) {
		for (const char *c = folded.text; *c; c++)
			require(*c == TM16_CHAR_UNKNOWN || (*c >= ' ' && (unsigned char)*c < 128),
				"folded text is ASCII");
		for (size_t i = 0; i < daemon.config->display_count; i++)
			lay_out(utf8, &daemon.config->displays[i]->panel.wiring);
		free(folded.text);
	}
	free(utf8);
	return 0;
}
