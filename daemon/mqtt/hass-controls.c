#include <string.h>

#include "mqtt/hass-controls.h"
#include "mqtt/request.h"

/* There 0 is off, so our levels 0 to 7 are 1 to 8. */
void hass_publish_light(struct mqtt *mqtt, const struct display *display)
{
	const struct display_settings *settings = display_get_settings(display);
	const struct order *order = &display_get_status(display)->order;
	const char *name = display_get_name(display);
	char payload[96];

	if (order->frame.brightness < settings->brightness || order->frame.on != settings->on)
		json_put(mqtt->day_levels, name, json_integer(settings->brightness));
	else if (!display_get_status(display)->is_night)
		json_object_del(mqtt->day_levels, name);

	tm16_format(payload, sizeof(payload),
		    "{\"state\":\"%s\",\"brightness\":%u,\"color_mode\":\"brightness\"}",
		    order->frame.on ? "ON" : "OFF", order->frame.brightness + 1U);
	mqtt_publish_change(mqtt, mqtt_topic(mqtt, "%s/light/state", name), payload);
}

/*
 * A scene that was saved at night holds what the night had made of the light. Restoring it gives
 * the display back to the night, and must not become the setting for the day.
 */
static bool return_to_night(struct mqtt *mqtt, struct display *display, bool on, const json_t *args)
{
	const struct display_config *config = display_get_config(display);
	const struct display_status *status = display_get_status(display);
	unsigned day = args_get_unsigned(mqtt->day_levels, config->name, UINT_MAX);
	bool is_night_look =
		on ? args_get_unsigned(args, "brightness", 0) == config->night_brightness + 1
		   : config->night_is_dark && !status->time_is_unset && status->order.frame.on;

	if (!status->is_night || day == UINT_MAX || !is_night_look)
		return false;

	if (display_get_settings(display)->brightness != day)
		display_set_brightness(display, day);
	display_set_power(display, true);
	display_resume_night(display, on);
	return true;
}

static bool apply_light(struct mqtt *mqtt, struct display *display, const json_t *args,
			struct refusal *refusal)
{
	const char *name = display_get_name(display);
	unsigned level = args_get_unsigned(args, "brightness", 1);
	bool on = level && args_get_bool(args, "state", true);

	if (return_to_night(mqtt, display, on, args))
		return true;
	if (level && json_object_get(args, "brightness") &&
	    !ops_run(mqtt->ops, name, "brightness", json_pack("{s:i}", "brightness", level - 1),
		     refusal))
		return false;
	return ops_run(mqtt->ops, name, "power", json_pack("{s:b}", "on", on), refusal);
}

static bool set_light(struct mqtt *mqtt, struct display *display, const struct buffer *payload,
		      struct refusal *refusal)
{
	static const struct argument arguments[] = {
		{ "state", ARG_BOOL, .required = true },
		{ "brightness", ARG_INTEGER, NULL, 0, TM16_BRIGHTNESS_MAX + 1 },
		{ "transition", ARG_NUMBER, NULL, 0, INFINITY },
		{ 0 },
	};
	json_t *args = json_parse(payload->data, payload->length, NULL, refusal);
	bool done = args &&
		    args_check(args, (const struct argument *[]){ arguments, NULL }, refusal) &&
		    apply_light(mqtt, display, args, refusal);

	json_decref(args);
	return done;
}

/* The switch stands for every clock on the display, whoever has made it. */
static bool set_clock(struct mqtt *mqtt, struct display *display, const struct buffer *payload,
		      struct refusal *refusal)
{
	const struct screens *screens = display_get_screens(display);
	const char *name = display_get_name(display);
	bool on = strcmp(payload->data, "ON") == 0, done = true;

	if (!on && strcmp(payload->data, "OFF") != 0)
		return refuse(refusal, REFUSAL_BAD_ARGUMENT, "the clock switch takes ON or OFF");

	for (size_t i = screens->count; i-- > 0;) {
		if (i >= screens->count ||
		    strcmp(screens->items[i]->content->kind->name, "clock") != 0)
			continue;
		if (on)
			return true;
		done &= ops_run(mqtt->ops, name, "remove",
				json_pack("{s:s}", "screen", screens->items[i]->name), refusal);
	}
	return on ? ops_run(mqtt->ops, name, "clock", json_pack("{s:s}", "screen", "clock"),
			    refusal)
		  : done;
}

bool hass_control(struct mqtt *mqtt, struct display *display, const struct message *message)
{
	const char *name = display_get_name(display);
	bool is_light = strcmp(message->topic, mqtt_topic(mqtt, "%s/light/set", name).name) == 0;
	struct refusal refusal;

	if (!is_light && strcmp(message->topic, mqtt_topic(mqtt, "%s/clock/set", name).name) != 0)
		return false;
	if (message->retained)
		return true;

	if ((is_light ? set_light : set_clock)(mqtt, display, &message->payload, &refusal))
		mqtt->ops->status.requests[TRANSPORT_MQTT][true]++;
	else
		mqtt_refuse(mqtt, message, &refusal);
	return true;
}
