#include "greetings.h"
#include "ops.h"

#define START_SCREEN "start_text"
#define START_SECONDS 2

void greetings_read(struct display_config *config, struct tm16_settings *settings)
{
	const char *start = tm16_settings_get(settings, "start_text");
	const char *stop = tm16_settings_get(settings, "stop_text");

	tm16_format(config->start_text, sizeof(config->start_text), "%s", start ? start : "");
	tm16_format(config->stop_text, sizeof(config->stop_text), "%s", stop ? stop : "");
	config->has_stop_text = stop;
}

void greetings_show_start(struct daemon *daemon, struct display *display)
{
	const struct display_config *config = display->config;
	bool covers = display->screens.count;
	struct refusal refusal;

	if (config->start_text[0] &&
	    request_run_own(daemon, config->name, "notify",
			    json_pack("{s:s, s:s, s:i, s:i}", "text", config->start_text, "screen",
				      START_SCREEN, "priority", covers ? PRIORITY_MAX : 0, "ttl",
				      covers ? START_SECONDS : 0),
			    &refusal))
		screens_find(&display->screens, START_SCREEN)->rules.placeholder = true;
}

void greetings_show_stop(struct daemon *daemon, struct display *display)
{
	const struct display_config *config = display->config;
	struct refusal refusal;

	if (!config->has_stop_text)
		return;

	screens_clear(&display->screens);
	memset(display->leds, 0, sizeof(display->leds));
	request_run_own(daemon, config->name, "text",
			json_pack("{s:s, s:s}", "text", config->stop_text, "overflow", "clip"),
			&refusal);
}
