#include <string.h>

#include "mqtt/access.h"
#include "mqtt/claims.h"
#include "mqtt/hass-controls.h"
#include "mqtt/hass-discovery.h"
#include "mqtt/hass.h"

/* How long a busy Home Assistant may take to act on a farewell, and then to remove a device. */
#define FAREWELL_NS (60 * NS_PER_S)
#define REMOVAL_NS (2 * NS_PER_S)

static bool is_on(const struct mqtt *mqtt)
{
	return mqtt->config.discovery[0];
}

static struct topic make_config_topic(const struct mqtt *mqtt, const char *display,
				      const char *suffix)
{
	const struct mqtt_config *config = &mqtt->config;
	struct topic topic;

	tm16_format(topic.name, sizeof(topic.name), "%s/device/tm16d_%s_%s%s/config",
		    config->discovery, config->node, display, suffix);
	/* A host name may have dots, but an object id may not. */
	for (char *dot = topic.name + strlen(config->discovery); (dot = strchr(dot, '.'));)
		*dot = '_';
	return topic;
}

/* Node a with display b_c has the same usual topic as a_b with c. The later one takes this. */
static struct topic spare_topic(const struct mqtt *mqtt, const char *display)
{
	struct buffer name = { 0 };
	char suffix[16];

	buffer_printf(&name, "%s:%s", mqtt->config.node, display);
	tm16_format(suffix, sizeof(suffix), "-%08x", (unsigned)buffer_hash(&name));
	buffer_free(&name);
	return make_config_topic(mqtt, display, suffix);
}

static struct topic config_topic(const struct mqtt *mqtt, const char *display)
{
	struct topic spare = spare_topic(mqtt, display);

	return strcmp(claims_get_discovery(mqtt, display), spare.name) == 0
		       ? spare
		       : make_config_topic(mqtt, display, "");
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

	DISPLAYS_FOREACH (display, mqtt->ops->displays)
		mqtt_subscribe(mqtt, config_topic(mqtt, display_get_name(display)));
	mqtt_subscribe(mqtt, birth_topic(mqtt));
	mqtt_subscribe(mqtt, mqtt_topic(mqtt, "+/+/set"));
}

void hass_announce(struct mqtt *mqtt, const struct display *display)
{
	const char *name = display_get_name(display);
	struct topic topic = config_topic(mqtt, name);

	claims_note(mqtt, name, is_on(mqtt) ? topic.name : "");
	if (!is_on(mqtt))
		return;

	mqtt_publish_json(mqtt, topic, hass_describe(mqtt, display), true);
	access_expect(mqtt, topic);
}

void hass_publish_state(struct mqtt *mqtt, const struct display *display)
{
	if (is_on(mqtt))
		hass_publish_light(mqtt, display);
}

void hass_publish_event(struct mqtt *mqtt, const struct event *event)
{
	if (is_on(mqtt) && event->type == EVENT_KEY)
		mqtt_publish_json(mqtt, mqtt_topic(mqtt, "%s/key/%s", event->display, event->key),
				  json_pack("{s:s}", "event_type", event->action), false);
	if (is_on(mqtt) && event->type == EVENT_COUNTDOWN)
		mqtt_publish_json(mqtt, mqtt_topic(mqtt, "%s/countdown/end", event->display),
				  json_pack("{s:s, s:s}", "event_type", HASS_COUNTDOWN_EVENT,
					    "screen", event->screen),
				  false);
}

/* An entity goes only if it is first announced with nothing but its platform. */
static void drop_old_entities(struct mqtt *mqtt, const char *display, const json_t *old,
			      json_t *farewell)
{
	json_t *components = json_object_get(farewell, "components"), *component;
	size_t current = json_object_size(components);
	const char *id;

	json_object_foreach (json_object_get(old, "components"), id, component) {
		if (!json_object_get(components, id))
			json_object_set_new(components, id,
					    json_pack("{s:s}", "platform",
						      args_get_text(component, "platform", NULL)));
	}

	if (json_object_size(components) == current)
		return;

	mqtt_publish_json(mqtt, config_topic(mqtt, display), json_incref(farewell), true);
	mqtt->farewell_end = tm16_clock_now() + FAREWELL_NS;
}

static const char *identifier_of(const json_t *description)
{
	const json_t *device = json_object_get(description, "device");

	return json_string_value(json_array_get(json_object_get(device, "identifiers"), 0));
}

static void hear_config(struct mqtt *mqtt, const struct display *display,
			const struct message *message)
{
	struct refusal ignored;
	json_t *heard = json_parse(message->payload.data, message->payload.length, NULL, &ignored);
	json_t *own = hass_describe(mqtt, display);
	const char *name = display_get_name(display);
	int order = identifier_of(heard) ? strcmp(identifier_of(heard), identifier_of(own)) : 0;

	/* If two come to a topic at once, the order of their names says which one stays. */
	bool yields = order && (message->retained || order < 0);

	if (yields)
		claims_move(mqtt, name, spare_topic(mqtt, name).name);
	else if (message->retained && claims_is_own(mqtt, name))
		drop_old_entities(mqtt, name, heard, own);

	/*
	 * Some versions of Home Assistant clear the whole topic when a disabled entity goes, and so
	 * lose the device. At any other time, a cleared topic means that the user has deleted it.
	 */
	if (!message->payload.length && tm16_clock_now() < mqtt->farewell_end)
		timer_set(&mqtt->catch_up, tm16_clock_now() + REMOVAL_NS);

	bool has_moved = strcmp(config_topic(mqtt, name).name, message->topic) != 0;

	if (has_moved)
		mqtt_subscribe(mqtt, config_topic(mqtt, name));
	if (!mqtt->awaited && (yields ? has_moved : order || message->retained))
		hass_announce(mqtt, display);
	json_decref(own);
	json_decref(heard);
}

bool hass_has_started(const struct mqtt *mqtt, const struct message *message)
{
	return is_on(mqtt) && strcmp(message->topic, birth_topic(mqtt).name) == 0 &&
	       !message->retained && strcmp(message->payload.data, "online") == 0;
}

bool hass_receive(struct mqtt *mqtt, struct message *message)
{
	/* This spares each request the making of two topics for every display. */
	bool is_config = strstr(message->topic, "/device/");
	struct display *display;

	if (!is_on(mqtt))
		return false;

	DISPLAYS_FOREACH (display, mqtt->ops->displays) {
		if (is_config && strcmp(message->topic,
					config_topic(mqtt, display_get_name(display)).name) == 0) {
			hear_config(mqtt, display, message);
			return true;
		}
		if (hass_control(mqtt, display, message))
			return true;
	}
	return false;
}
