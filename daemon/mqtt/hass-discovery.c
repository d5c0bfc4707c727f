#include <string.h>
#include <unistd.h>

#include "mqtt/hass-discovery.h"
#include "screen/clock.h"

/* A state that has been cleared is no JSON, and leaves value_json undefined. */
#define STATE "(value_json | default({}))"
#define SCREENS STATE ".get('screens', [])"
/* An entity's state may have at most 255 characters. */
#define MAIN_TEMPLATE                                                                              \
	"{% for s in " SCREENS " if s.name | lower == 'main' %}"                                   \
	"{{ s.get('text', '')[:255] }}{% endfor %}"
#define IN_VIEW_TEMPLATE "{{ " STATE ".get('text', '')[:255] }}"
#define CLOCK_TEMPLATE                                                                             \
	"{{ 'ON' if 'clock' in " SCREENS " | map(attribute='op') | list else 'OFF' }}"
#define LED_TEMPLATE "{{ 'ON' if " STATE ".get('leds', {}).get('%s') else 'OFF' }}"
#define FAULT_TEMPLATE "{\"cause\": {{ " STATE ".get('fault', '') | tojson }}}"

/* Text that happens to look like arguments must stay text. */
#define IF_TEXT "{% if value | string | trim %}{\"text\": {{ value | string | tojson }}}"
/* An entity has one command topic, so an empty text removes its screen by expiring at once. */
#define TEXT_COMMAND IF_TEXT "{% else %}{\"text\": \"\", \"ttl\": 0.001}{% endif %}"
/* An empty message is no alert. */
#define ALERT_COMMAND IF_TEXT "{% endif %}"

struct device {
	const struct mqtt *mqtt;
	const char *name;
	json_t *components;
};

static json_t *topic(const struct device *device, const char *leaf)
{
	return json_string(mqtt_topic(device->mqtt, "%s/%s", device->name, leaf).name);
}

/* These take the reference to the options. */
static void add_entity(const struct device *device, const char *platform, const char *id,
		       json_t *options)
{
	json_put(options, "platform", json_string(platform));
	json_put(options, "unique_id",
		 json_sprintf("tm16d:%s:%s:%s", device->mqtt->config.node, device->name, id));
	json_put(device->components, id, options);
}

/* For a key or an LED. No other id may start with "event_" or "switch_". */
static void add_named(const struct device *device, const char *platform, const char *name,
		      json_t *options)
{
	char id[2 * TM16_NAME_SIZE];

	tm16_format(id, sizeof(id), "%s_%s", platform, name);
	json_put(options, "name", json_string(name));
	add_entity(device, platform, id, options);
}

static void add_trigger(const struct device *device, const char *leaf, const char *event,
			const char *type, const char *subtype)
{
	char id[3 * TM16_NAME_SIZE];

	tm16_format(id, sizeof(id), "trigger_%s_%s", event, subtype);
	json_put(device->components, id,
		 json_pack("{s:s, s:s, s:o, s:s, s:s, s:s, s:s}", "platform", "device_automation",
			   "automation_type", "trigger", "topic", topic(device, leaf), "type", type,
			   "subtype", subtype, "value_template", "{{ value_json.event_type }}",
			   "payload", event));
}

static void add_button(const struct device *device, const char *operation, const char *name)
{
	add_entity(device, "button", operation,
		   json_pack("{s:s, s:o, s:s}", "name", name, "command_topic",
			     topic(device, operation), "payload_press", "{}"));
}

static void add_controls(const struct device *device, const struct tm16_wiring *wiring)
{
	add_entity(device, "light", "light",
		   json_pack("{s:n, s:s, s:o, s:o, s:[s], s:i, s:b, s:b}", "name", "schema", "json",
			     "command_topic", topic(device, "light/set"), "state_topic",
			     topic(device, "light/state"), "supported_color_modes", "brightness",
			     "brightness_scale", TM16_BRIGHTNESS_MAX + 1, "flash", false,
			     "transition", false));
	add_entity(device, "text", "text",
		   json_pack("{s:s, s:o, s:s, s:o, s:s, s:i}", "name", "Text", "command_topic",
			     topic(device, "text"), "command_template", TEXT_COMMAND, "state_topic",
			     topic(device, "state"), "value_template", MAIN_TEMPLATE, "max", 255));
	add_entity(device, "notify", "notify",
		   json_pack("{s:s, s:o, s:s}", "name", "Alert", "command_topic",
			     topic(device, "notify"), "command_template", ALERT_COMMAND));
	if (clock_fits(wiring))
		add_entity(device, "switch", "clock",
			   json_pack("{s:s, s:o, s:o, s:s}", "name", "Clock", "command_topic",
				     topic(device, "clock/set"), "state_topic",
				     topic(device, "state"), "value_template", CLOCK_TEMPLATE));
	add_button(device, "next", "Next screen");
	add_button(device, "dismiss", "Dismiss alert");
	add_button(device, "clear", "Clear screens");
}

static void add_reports(const struct device *device)
{
	/* A rotation changes this all day, and each change would be a row in the recorder. */
	add_entity(device, "sensor", "in_view",
		   json_pack("{s:s, s:o, s:s, s:b}", "name", "In view", "state_topic",
			     topic(device, "state"), "value_template", IN_VIEW_TEMPLATE,
			     "enabled_by_default", false));
	/* Its own availability leaves the chip out. */
	add_entity(device, "binary_sensor", "fault",
		   json_pack("{s:s, s:s, s:s, s:o, s:s, s:s, s:o, s:s, s:[{s:s}]}", "name", "Fault",
			     "device_class", "problem", "entity_category", "diagnostic",
			     "state_topic", topic(device, "availability"), "payload_on", "offline",
			     "payload_off", "online", "json_attributes_topic",
			     topic(device, "state"), "json_attributes_template", FAULT_TEMPLATE,
			     "availability", "topic", mqtt_topic(device->mqtt, "status").name));
	add_entity(device, "event", "countdown",
		   json_pack("{s:s, s:o, s:[s]}", "name", "Countdown", "state_topic",
			     topic(device, "countdown/end"), "event_types", HASS_COUNTDOWN_EVENT));
	add_trigger(device, "countdown/end", HASS_COUNTDOWN_EVENT, HASS_COUNTDOWN_EVENT,
		    "countdown");
}

static void add_key(const struct device *device, const char *key, const struct section *settings)
{
	char leaf[2 * TM16_NAME_SIZE], setting[2 * TM16_NAME_SIZE];

	tm16_format(leaf, sizeof(leaf), "key/%s", key);
	tm16_format(setting, sizeof(setting), "key.%s", key);

	json_t *event =
		json_pack("{s:s, s:o, s:o}", "device_class", "button", "state_topic",
			  topic(device, leaf), "event_types", json_from_words(key_action_names));

	if (!section_get(settings, setting))
		json_put(event, "enabled_by_default", json_false());
	add_named(device, "event", key, event);
	add_trigger(device, leaf, "click", "button_short_press", key);
	add_trigger(device, leaf, "double", "button_double_press", key);
	add_trigger(device, leaf, "hold", "button_long_press", key);
}

static void add_led(const struct device *device, const char *led)
{
	add_named(device, "switch", led,
		  json_pack("{s:o, s:o, s:o, s:o, s:o, s:s, s:s}", "command_topic",
			    topic(device, "led"), "payload_on",
			    json_sprintf("{\"name\":\"%s\",\"on\":true}", led), "payload_off",
			    json_sprintf("{\"name\":\"%s\",\"on\":false}", led), "state_topic",
			    topic(device, "state"), "value_template",
			    json_sprintf(LED_TEMPLATE, led), "state_on", "ON", "state_off", "OFF"));
}

/* The blueprints find displays by the manufacturer, and their topics by the identifier. */
static json_t *describe_device(const struct mqtt *mqtt, const struct display_config *config)
{
	const char *node = mqtt->config.node, *chip = config->panel.chip->name;
	const char *board = section_get(&config->board->merged, "board");
	json_t *model = board ? json_string(basename(board)) : NULL;

	return json_pack("{s:[o], s:o, s:s, s:o, s:s, s:s, s:s*}", "identifiers",
			 json_sprintf("tm16d:%s:%s", node, config->name), "name",
			 json_sprintf("%s %s", node, config->name), "manufacturer", "tm16d",
			 "model", model ? model : json_string(chip), "hw_version", chip,
			 "sw_version", TM16D_VERSION, "configuration_url",
			 mqtt->url[0] ? mqtt->url : NULL);
}

json_t *hass_describe(const struct mqtt *mqtt, const struct display *display)
{
	const struct display_config *config = display_get_config(display);
	const struct tm16_panel *panel = &config->panel;
	struct device device = { mqtt, config->name, json_object() };

	add_controls(&device, &panel->wiring);
	for (unsigned key = 0; key < TM16_KEYS_MAX; key++) {
		if (panel->keys.mask & BIT(key))
			add_key(&device, panel->keys.names[key], &config->board->merged);
	}
	for (unsigned led = 0; led < panel->wiring.led_count; led++)
		add_led(&device, panel->wiring.leds[led].name);
	add_reports(&device);

	return json_pack("{s:o, s:{s:s, s:s}, s:[{s:s}, {s:o}], s:s, s:o}", "device",
			 describe_device(mqtt, config), "origin", "name", "tm16d", "sw_version",
			 TM16D_VERSION, "availability", "topic", mqtt_topic(mqtt, "status").name,
			 "topic", topic(&device, "availability"), "availability_mode", "all",
			 "components", device.components);
}

void hass_set_url(struct mqtt *mqtt, const struct address *http)
{
	char text[ADDRESS_TEXT_SIZE], host[HOST_NAME_MAX + 1] = "";

	mqtt->url[0] = '\0';
	if (!http->length || address_is_loopback(http))
		return;

	bool is_any = http->any.sa_family == AF_INET
			      ? http->ipv4.sin_addr.s_addr == htonl(INADDR_ANY)
			      : IN6_IS_ADDR_UNSPECIFIED(&http->ipv6.sin6_addr);

	address_format(http, text);
	gethostname(host, sizeof(host) - 1);
	host[strcspn(host, ".")] = '\0';
	if (!is_any)
		tm16_format(mqtt->url, sizeof(mqtt->url), "http://%s/", text);
	else if (host[0])
		tm16_format(mqtt->url, sizeof(mqtt->url), "http://%s.local%s/", host,
			    strrchr(text, ':'));
}
