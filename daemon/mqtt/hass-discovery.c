#include "mqtt/hass-discovery.h"

/* A text entity's state may not be longer. */
#define TEXT_TEMPLATE "{{ value_json.text[:255] }}"
/* Text that happens to look like arguments must stay text. */
#define COMMAND_TEMPLATE "{\"text\": {{ value | string | tojson }}}"

struct device {
	const struct mqtt *mqtt;
	const char *name;
	json_t *components;
};

static json_t *topic(const struct device *device, const char *leaf)
{
	return json_string(mqtt_topic(device->mqtt, "%s/%s", device->name, leaf).name);
}

/* Takes the reference to the options. */
static void add(const struct device *device, const char *platform, const char *name,
		json_t *options)
{
	char id[2 * TM16_NAME_SIZE];

	tm16_format(id, sizeof(id), "%s%s%s", platform, name ? "_" : "", name ? name : "");
	json_put(options, "platform", json_string(platform));
	json_put(options, "unique_id",
		 json_sprintf("tm16d:%s:%s:%s", device->mqtt->config.node, device->name, id));
	if (name)
		json_put(options, "name", json_string(name));
	json_put(device->components, id, options);
}

static void add_basics(const struct device *device)
{
	add(device, "light", NULL,
	    json_pack("{s:n, s:s, s:o, s:o, s:[s], s:i, s:b, s:b}", "name", "schema", "json",
		      "command_topic", topic(device, "light/set"), "state_topic",
		      topic(device, "light/state"), "supported_color_modes", "brightness",
		      "brightness_scale", TM16_BRIGHTNESS_MAX + 1, "flash", false, "transition",
		      false));
	add(device, "text", NULL,
	    json_pack("{s:s, s:o, s:s, s:o, s:s, s:i}", "name", "Text", "command_topic",
		      topic(device, "text"), "command_template", COMMAND_TEMPLATE, "state_topic",
		      topic(device, "state"), "value_template", TEXT_TEMPLATE, "max", 255));
	add(device, "notify", NULL,
	    json_pack("{s:s, s:o, s:s}", "name", "Alert", "command_topic", topic(device, "notify"),
		      "command_template", COMMAND_TEMPLATE));
}

static void add_key(const struct device *device, const char *key)
{
	add(device, "event", key,
	    json_pack("{s:s, s:s, s:o}", "device_class", "button", "state_topic",
		      mqtt_topic(device->mqtt, "%s/key/%s", device->name, key).name, "event_types",
		      json_from_words(key_action_names)));
}

static void add_led(const struct device *device, const char *led)
{
	add(device, "switch", led,
	    json_pack("{s:o, s:o, s:o, s:o, s:o, s:s, s:s}", "command_topic", topic(device, "led"),
		      "payload_on", json_sprintf("{\"name\":\"%s\",\"on\":true}", led),
		      "payload_off", json_sprintf("{\"name\":\"%s\",\"on\":false}", led),
		      "state_topic", topic(device, "state"), "value_template",
		      json_sprintf("{{ 'ON' if value_json.leds['%s'] else 'OFF' }}", led),
		      "state_on", "ON", "state_off", "OFF"));
}

json_t *hass_describe(const struct mqtt *mqtt, const struct display *display)
{
	const struct tm16_panel *panel = &display_get_config(display)->panel;
	struct device device = { mqtt, display_get_name(display), json_object() };
	const char *node = mqtt->config.node;

	add_basics(&device);
	for (unsigned key = 0; key < TM16_KEYS_MAX; key++) {
		if (panel->keys.mask & BIT(key))
			add_key(&device, panel->keys.names[key]);
	}
	for (unsigned led = 0; led < panel->wiring.led_count; led++)
		add_led(&device, panel->wiring.leds[led].name);

	return json_pack("{s:{s:[o], s:o, s:s, s:s}, s:{s:s, s:s}, s:[{s:s}, {s:o}], s:s, s:o}",
			 "device", "identifiers", json_sprintf("tm16d:%s:%s", node, device.name),
			 "name", json_sprintf("%s %s", node, device.name), "model",
			 panel->chip->name, "sw_version", TM16D_VERSION, "origin", "name", "tm16d",
			 "sw_version", TM16D_VERSION, "availability", "topic",
			 mqtt_topic(mqtt, "status").name, "topic", topic(&device, "availability"),
			 "availability_mode", "all", "components", device.components);
}
