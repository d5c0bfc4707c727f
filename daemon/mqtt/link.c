#include "mqtt/link.h"

struct topic mqtt_topic(const struct mqtt *mqtt, const char *format, ...)
{
	char rest[TOPIC_SIZE];
	struct topic topic;
	va_list args;

	va_start(args, format);
	tm16_vformat(rest, sizeof(rest), format, args);
	va_end(args);
	tm16_format(topic.name, sizeof(topic.name), "tm16d/%s/%s", mqtt->config.node, rest);
	return topic;
}

void mqtt_publish(struct mqtt *mqtt, struct topic topic, const char *payload, bool retained)
{
	if (mqtt_is_connected(mqtt) &&
	    !broker_send(mqtt->broker, MESSAGE_PUBLISH, topic.name, payload, retained) &&
	    mqtt->catch_up.deadline == NEVER)
		timer_set(&mqtt->catch_up, tm16_clock_now() + NS_PER_S);
}

void mqtt_publish_json(struct mqtt *mqtt, struct topic topic, json_t *value, bool retained)
{
	struct buffer text = { 0 };

	json_write(&text, value);
	mqtt_publish(mqtt, topic, text.data, retained);
	buffer_free(&text);
	json_decref(value);
}

bool mqtt_has_changed(struct mqtt *mqtt, struct topic topic, json_t *gist)
{
	bool changed = !json_equal(json_object_get(mqtt->last_states, topic.name), gist);

	json_object_set_new(mqtt->last_states, topic.name, gist);
	return changed;
}

void mqtt_publish_change(struct mqtt *mqtt, struct topic topic, const char *payload)
{
	if (mqtt_has_changed(mqtt, topic, json_string(payload)))
		mqtt_publish(mqtt, topic, payload, true);
}

void mqtt_subscribe(struct mqtt *mqtt, struct topic topic)
{
	mqtt->unanswered += broker_send(mqtt->broker, MESSAGE_SUBSCRIBE, topic.name, "", false);
}
