/* Home Assistant's own topics: discovery, its light's messages, and a topic for each key. */
#include "mqtt-private.h"
#include "payload.h"

static bool is_on(const struct mqtt *mqtt)
{
	return mqtt_config(mqtt)->discovery[0];
}

static struct topic config_topic(const struct mqtt *mqtt, const char *display)
{
	const struct mqtt_config *config = mqtt_config(mqtt);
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

	tm16_format(topic.name, sizeof(topic.name), "%s/status", mqtt_config(mqtt)->discovery);
	return topic;
}

static void subscribe(struct mqtt *mqtt, struct topic topic)
{
	broker_send(mqtt->broker, MESSAGE_SUBSCRIBE, topic.name, "", false);
}

void hass_subscribe(struct mqtt *mqtt)
{
	if (!is_on(mqtt))
		return;

	subscribe(mqtt, birth_topic(mqtt));
	subscribe(mqtt, mqtt_topic(mqtt, "+/light/set"));
	for (size_t i = 0; i < mqtt->daemon->display_count; i++)
		subscribe(mqtt, config_topic(mqtt, mqtt->daemon->displays[i]->config->name));
}

void hass_announce(struct mqtt *mqtt, const struct display *display)
{
	if (is_on(mqtt))
		mqtt_publish_json(mqtt, config_topic(mqtt, display->config->name),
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
		    display->order.frame.on ? "ON" : "OFF", display->order.frame.brightness + 1U);
	if (is_on(mqtt))
		mqtt_publish_change(mqtt, mqtt_topic(mqtt, "%s/light/state", display->config->name),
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
		done = request_run_own(mqtt->daemon, display, "brightness",
				       json_pack("{s:i}", "brightness", level - 1), &refusal);
	if (done)
		done = request_run_own(
			mqtt->daemon, display, "power",
			json_pack("{s:b}", "on", level && args_get_bool(args, "state", true)),
			&refusal);
	if (done)
		mqtt->daemon->requests[TRANSPORT_MQTT][true]++;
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
		mqtt_publish_json(mqtt, config_topic(mqtt, display->config->name),
				  json_incref(farewell), true);
		hass_announce(mqtt, display);
	}
	json_decref(farewell);
	json_decref(old);
}

bool hass_receive(struct mqtt *mqtt, struct message *message)
{
	if (!is_on(mqtt))
		return false;

	if (strcmp(message->topic, birth_topic(mqtt).name) == 0) {
		if (!message->retained && strcmp(message->payload.data, "online") == 0)
			mqtt_publish_all(mqtt);
		return true;
	}

	for (size_t i = 0; i < mqtt->daemon->display_count; i++) {
		const struct display *display = mqtt->daemon->displays[i];
		const char *name = display->config->name;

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
