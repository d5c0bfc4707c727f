#include "auto/greetings.h"
#include "screen/layout.h"

#define START_SCREEN "start_text"
#define START_SECONDS 2

void greetings_check(const struct config *config, struct config_error *error)
{
	struct tm16_window window;

	for (size_t i = 0; i < config->display_count; i++) {
		const struct display_config *display = config->displays[i];

		if (display->stop_text && !display->is_in_doubt &&
		    window_from_text(&window, display->stop_text, TM16_ALIGN_AUTO,
				     &display->panel.wiring) == FIT_TOO_LONG)
			config_fail(error, section_locate(&display->board->merged, "stop_text"),
				    "stop_text must fit the display: nothing is left to scroll it");
	}
}

void greetings_show_start(struct ops *ops, struct display *display)
{
	const char *text = display_get_config(display)->start_text;
	bool covers = display_get_screens(display)->count;
	struct request request = { ops, operation_by_name("notify"), .owner = OWNER_GREETING };

	if (!text || !text[0])
		return;

	request.args =
		json_pack("{s:s, s:s, s:i, s:i}", "text", text, "screen", START_SCREEN, "priority",
			  covers ? PRIORITY_MAX : 0, "ttl", covers ? START_SECONDS : 0);
	request_run_own(&request, display_get_name(display));
}

void greetings_show_stop(struct ops *ops, struct display *display)
{
	const struct display_config *config = display_get_config(display);
	struct refusal refusal;

	if (!config->stop_text)
		return;

	display_wipe(display);
	ops_run(ops, config->name, "text",
		json_pack("{s:s, s:s}", "text", config->stop_text, "overflow", "clip"), &refusal);
}
