/* Reads a [display NAME] section. The library reads the keys that describe the hardware. */
#include <stdlib.h>
#include <strings.h>

#include "config/private.h"
#include "driver/bus.h"
#include "util/parse.h"

#define DEFAULT_BRIGHTNESS 4
#define DEFAULT_DIGITS_PER_SECOND 4
#define DEFAULT_COLUMNS_PER_SECOND 15
#define DEFAULT_SCROLL_PAUSE 0.8

#define DEFAULT_HOLD 0.8
#define DEFAULT_DOUBLE_GAP 0.3
#define DEFAULT_REPEAT 0.2
#define GESTURE_MIN 0.02
#define GESTURE_MAX 60

static void read_behaviour(struct display_config *display, struct tm16_settings *settings)
{
	double stale = 0;

	display->brightness = DEFAULT_BRIGHTNESS;
	display->scroll_pause = DEFAULT_SCROLL_PAUSE;
	tm16_settings_get_unsigned(settings, "brightness", 0, TM16_BRIGHTNESS_MAX,
				   &display->brightness);
	tm16_settings_get_number(settings, "scroll_speed", SCROLL_SPEED_MIN, SCROLL_SPEED_MAX,
				 &display->scroll_speed);
	config_get_duration(settings, "scroll_pause", 0, SCROLL_PAUSE_MAX, &display->scroll_pause);
	config_get_duration(settings, "stale", 0, SECONDS_MAX, &stale);
	display->stale_after = ns_from_seconds(stale);
}

static void read_night(struct display_config *display, struct tm16_settings *settings)
{
	const char *hours = tm16_settings_get(settings, "night");
	const char *level = tm16_settings_get(settings, "night_brightness");

	if (hours && !night_parse(&display->night, hours))
		tm16_settings_fail(
			settings, "night",
			"night must be two different times, such as 22:00-07:00, not \"%s\"",
			hours);
	if (level && !hours)
		tm16_settings_fail(settings, "night_brightness", "night_brightness needs night");

	display->night_is_dark = level && strcasecmp(level, "off") == 0;
	if (level && !display->night_is_dark &&
	    !tm16_parse_unsigned(level, 0, TM16_BRIGHTNESS_MAX, &display->night_brightness))
		tm16_settings_fail(
			settings, "night_brightness",
			"night_brightness must be off, or a whole number from 0 to %d, not \"%s\"",
			TM16_BRIGHTNESS_MAX, level);
}

static void read_time_wait(struct display_config *display, struct tm16_settings *settings)
{
	const char *value = tm16_settings_get(settings, "wait_for_time");
	bool waits;

	if (value && tm16_parse_bool(value, &waits))
		display->time_wait = waits ? TIME_WAIT_YES : TIME_WAIT_NO;
	else if (value && strcasecmp(value, "auto") != 0)
		tm16_settings_fail(settings, "wait_for_time",
				   "wait_for_time must be auto, yes or no, not \"%s\"", value);
}

static void read_gesture_times(struct gesture_times *times, struct tm16_settings *settings)
{
	double hold = DEFAULT_HOLD, double_gap = DEFAULT_DOUBLE_GAP, repeat = DEFAULT_REPEAT;

	config_get_duration(settings, "hold_time", GESTURE_MIN, GESTURE_MAX, &hold);
	config_get_duration(settings, "double_time", 0, GESTURE_MAX, &double_gap);
	config_get_duration(settings, "repeat_time", 0, GESTURE_MAX, &repeat);
	if (repeat > 0 && repeat < GESTURE_MIN)
		tm16_settings_fail(settings, "repeat_time", "repeat_time must be 0, or %g or more",
				   GESTURE_MIN);
	*times = (struct gesture_times){ ns_from_seconds(hold), ns_from_seconds(double_gap),
					 ns_from_seconds(repeat) };
}

static void check_neighbours(const struct config *config, const struct display_config *display,
			     struct tm16_settings *settings)
{
	unsigned on_bus = 1;

	for (size_t i = 0; config->displays[i] != display; i++) {
		const struct display_config *other = config->displays[i];
		struct tm16_error cause;

		if (other->is_in_doubt || strcasecmp(other->name, display->name) == 0)
			continue;
		if (tm16_port_check_pair(&other->panel.port, &display->panel.port, &cause))
			tm16_settings_fail(settings, cause.key, "%s (see [display %s])",
					   cause.message, other->name);
		on_bus += tm16_port_shares_clock(&other->panel.port, &display->panel.port);
	}

	if (on_bus > TM16_BUS_DEVICES_MAX)
		tm16_settings_fail(settings, "clk", "at most %d displays can share a clock line",
				   TM16_BUS_DEVICES_MAX);
}

static void read_display(const struct config *config, struct display_config *display,
			 struct tm16_settings *settings)
{
	tm16_settings_get(settings, "board");
	read_behaviour(display, settings);
	read_night(display, settings);
	read_time_wait(display, settings);
	read_gesture_times(&display->gesture_times, settings);
	display->start_text = tm16_settings_get(settings, "start_text");
	display->stop_text = tm16_settings_get(settings, "stop_text");
	/* These are requests. auto/ checks them, since it knows the operations. */
	for (size_t i = 0; tm16_settings_next(settings, CONFIG_BINDING_PREFIX, &i);)
		continue;
	if (tm16_panel_read(&display->panel, settings))
		return;

	if (!display->scroll_speed)
		display->scroll_speed = display->panel.wiring.kind == TM16_KIND_MATRIX
						? DEFAULT_COLUMNS_PER_SECOND
						: DEFAULT_DIGITS_PER_SECOND;
	check_neighbours(config, display, settings);
}

static void read_last_display(struct config *config, struct tm16_settings *settings)
{
	read_display(config, config->displays[config->display_count - 1], settings);
}

static void warn_of_keys(const struct display_config *display, const struct section *section,
			 struct config_error *error)
{
	const char *keys = section_get(section, "keys");
	bool wanted = true;

	if (display->panel.keys.left_out)
		config_warn(error, section_locate(section, "din"), "display %s " TM16_KEYS_LEFT_OUT,
			    display->name);
	if (keys && tm16_parse_bool(keys, &wanted) && !wanted && display->panel.keys.mask)
		config_warn(
			error, section_locate(section, "keys"),
			"keys = no leaves out only keys without a name, so display %s still scans "
			"its named ones. To scan none, give din without dio or dout",
			display->name);
}

void config_add_display(struct config *config, const char *name, const struct section *section,
			struct config_error *error)
{
	if (config->display_count == DISPLAYS_MAX) {
		config_fail(error, section->origin, "more than %d displays", DISPLAYS_MAX);
		return;
	}
	if (config_find_display(config, name))
		config_fail(error, section->origin, "a second display named %s", name);

	struct display_config *display = must(calloc(1, sizeof(*display)));

	config->displays[config->display_count++] = display;
	display->board = board_merge(section, error);
	tm16_format(display->name, sizeof(display->name), "%s", name);
	display->is_in_doubt =
		!section_read(&display->board->merged, "display", config, read_last_display, error);
	if (!display->is_in_doubt)
		warn_of_keys(display, section, error);
}
