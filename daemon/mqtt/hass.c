#include <string.h>

#include "mqtt/hass-discovery.h"
#include "mqtt/hass.h"
#include "mqtt/request.h"

static bool is_on(const struct mqtt *mqtt)
{
	return mqtt->config.discovery[0];
}

static struct topic config_topic(const struct mqtt *mqtt, const char *display)
{
	const struct mqtt_config *config = &mqtt->config;
	struct topic topic;

	tm16_format(topic.name, sizeof(topic.name), "%s/device/tm16d_%s_%s/config",
		    config->discovery, config->node, display);
	/* A host name may have dots, but an object id may not. */
	for (char *dot = topic.name + strlen(config->discovery); (dot = strchr(dot, '.'));)
		*dot = '_';
	return topic;
}

static struct topic birth_topic(const struct mqtt *mqtt)
{
	struct topic topic;

	tm16_format(topic.name, sizeof(topic.name), "%s/status", mqtt->config.discovery);
	return topic;
}

void hass_subscribe(struct mqtt *mqtt)
{
	const struct display *display;

	if (!is_on(mqtt))
		return;

	mqtt_subscribe(mqtt, birth_topic(mqtt));
	mqtt_subscribe(mqtt, mqtt_topic(mqtt, "+/light/set"));
	DISPLAYS_FOREACH (display, mqtt->ops->displays)
		mqtt_subscribe(mqtt, config_topic(mqtt, display_get_name(display)));
}

void hass_announce(struct mqtt *mqtt, const struct display *display)
{
	if (is_on(mqtt))
		mqtt_publish_json(mqtt, config_topic(mqtt, display_get_name(display)),
				  hass_describe(mqtt, display), true);
}

void hass_forget(struct mqtt *mqtt, const char *display)
{
	if (!is_on(mqtt))
		return;

	mqtt_publish(mqtt, config_topic(mqtt, display), "", true);
	mqtt_publish(mqtt, mqtt_topic(mqtt, "%s/light/state", display), "", true);
}

/* There 0 is off, so our levels 0 to 7 are 1 to 8. */
void hass_publish_state(struct mqtt *mqtt, const struct display *display)
{
	char payload[96];

	tm16_format(payload, sizeof(payload),
		    "{\"state\":\"%s\",\"brightness\":%u,\"color_mode\":\"brightness\"}",
		    display_get_status(display)->order.frame.on ? "ON" : "OFF",
		    display_get_status(display)->order.frame.brightness + 1U);
	if (is_on(mqtt))
		mqtt_publish_change(mqtt,
				    mqtt_topic(mqtt, "%s/light/state", display_get_name(display)),
				    payload);
}

void hass_publish_key(struct mqtt *mqtt, const struct event *event)
{
	if (is_on(mqtt))
		mqtt_publish_json(mqtt, mqtt_topic(mqtt, "%s/key/%s", event->display, event->key),
				  json_pack("{s:s}", "event_type", event->action), false);
}

static void set_light(struct mqtt *mqtt, const char *display, const struct message *message)
{
	static const struct argument arguments[] = {
		{ "state", ARG_BOOL, .required = true },
		{ "brightness", ARG_INTEGER, NULL, 0, TM16_BRIGHTNESS_MAX + 1 },
		{ "transition", ARG_NUMBER, NULL, 0, INFINITY },
		{ 0 },
	};
	struct refusal refusal;
	json_t *args = json_parse(message->payload.data, message->payload.length, NULL, &refusal);
	bool done =
		args && args_check(args, (const struct argument *[]){ arguments, NULL }, &refusal);
	unsigned level = args_get_unsigned(args, "brightness", 1);

	if (done && level && json_object_get(args, "brightness"))
		done = ops_run(mqtt->ops, display, "brightness",
			       json_pack("{s:i}", "brightness", level - 1), &refusal);
	if (done)
		done = ops_run(
			mqtt->ops, display, "power",
			json_pack("{s:b}", "on", level && args_get_bool(args, "state", true)),
			&refusal);
	if (done)
		mqtt->ops->status.requests[TRANSPORT_MQTT][true]++;
	else
		mqtt_refuse(mqtt, message, &refusal);
	json_decref(args);
}

/* An entity goes only if it is first announced with nothing but its platform. */
static void drop_old_entities(struct mqtt *mqtt, const struct display *display,
			      const struct message *kept)
{
	struct refusal ignored;
	json_t *old = json_parse(kept->payload.data, kept->payload.length, NULL, &ignored);
	json_t *farewell = hass_describe(mqtt, display), *component;
	json_t *components = json_object_get(farewell, "components");
	size_t current = json_object_size(components);
	const char *id;

	json_object_foreach (json_object_get(old, "components"), id, component) {
		if (!json_object_get(components, id))
			json_object_set_new(components, id,
					    json_pack("{s:s}", "platform",
						      args_get_text(component, "platform", NULL)));
	}

	if (json_object_size(components) > current) {
		mqtt_publish_json(mqtt, config_topic(mqtt, display_get_name(display)),
				  json_incref(farewell), true);
		hass_announce(mqtt, display);
	}
	json_decref(farewell);
	json_decref(old);
}

bool hass_has_started(const struct mqtt *mqtt, const struct message *message)
{
	return is_on(mqtt) && strcmp(message->topic, birth_topic(mqtt).name) == 0 &&
	       !message->retained && strcmp(message->payload.data, "online") == 0;
}

bool hass_receive(struct mqtt *mqtt, struct message *message)
{
	const struct display *display;

	if (!is_on(mqtt))
		return false;

	DISPLAYS_FOREACH (display, mqtt->ops->displays) {
		const char *name = display_get_name(display);

		if (strcmp(message->topic, config_topic(mqtt, name).name) == 0) {
			if (message->retained)
				drop_old_entities(mqtt, display, message);
			return true;
		}
		if (strcmp(message->topic, mqtt_topic(mqtt, "%s/light/set", name).name) == 0) {
			if (!message->retained)
				set_light(mqtt, name, message);
			return true;
		}
	}
	return false;
}
