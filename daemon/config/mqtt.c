/* Reads the [mqtt] section. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "config/private.h"
#include "util/parse.h"

#define PLAIN_PORT 1883
#define TLS_PORT 8883
#define NODE_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_."

static void read_security(struct mqtt_config *mqtt, struct tm16_settings *settings,
			  const char *path)
{
	char *password = config_get_secret(settings, path, "password_file");
	char ca_file[CONFIG_VALUE_SIZE];

	if (!tm16_settings_get_string(settings, "username", mqtt->username,
				      sizeof(mqtt->username)) &&
	    password)
		tm16_settings_fail(settings, "password_file", "password_file needs username");
	if (password)
		tm16_format(mqtt->password, sizeof(mqtt->password), "%s", password);
	free(password);

	mqtt->tls = tm16_settings_get_string(settings, "ca_file", ca_file, sizeof(ca_file));
	if (mqtt->tls)
		config_resolve_path(mqtt->ca_file, path, ca_file);
	if (mqtt->tls && access(mqtt->ca_file, R_OK))
		tm16_settings_fail(settings, "ca_file", "cannot read ca_file %s: %s", mqtt->ca_file,
				   strerror(errno));

	tm16_settings_get_bool(settings, "tls", &mqtt->tls);
	if (!mqtt->tls && mqtt->ca_file[0])
		tm16_settings_fail(settings, "tls", "tls = no contradicts ca_file: remove one");
}

static void read_names(struct mqtt_config *mqtt, struct tm16_settings *settings)
{
	const char *prefix = config_get_unless_off(settings, "discovery", "homeassistant");
	const char *groups = mqtt->groups;
	char group[2 * TM16_NAME_SIZE];

	if (!tm16_settings_get_string(settings, "node", mqtt->node, sizeof(mqtt->node)))
		gethostname(mqtt->node, sizeof(mqtt->node) - 1);
	if (!mqtt->node[0] || mqtt->node[strspn(mqtt->node, NODE_CHARACTERS)] ||
	    strcmp(mqtt->node, "group") == 0)
		tm16_settings_fail(settings, "node",
				   "node must be ASCII letters, digits, '-', '_' or '.', and not "
				   "\"group\"; not \"%s\"",
				   mqtt->node);

	tm16_settings_get_string(settings, "groups", mqtt->groups, sizeof(mqtt->groups));
	while (tm16_next_word(&groups, group, sizeof(group))) {
		if (!tm16_name_is_valid(group))
			tm16_settings_fail(settings, "groups",
					   "a group's name must be " TM16_NAME_RULE ", not \"%s\"",
					   group);
	}

	if (prefix && !tm16_name_is_valid(prefix))
		tm16_settings_fail(
			settings, "discovery",
			"discovery must be off, or Home Assistant's prefix: " TM16_NAME_RULE);
	/* "yes" is what people will write after reading "off". */
	if (prefix && tm16_parse_bool(prefix, &(bool){ false }))
		prefix = "homeassistant";
	tm16_format(mqtt->discovery, sizeof(mqtt->discovery), "%s", prefix ? prefix : "");
}

static void read_mqtt(struct config *config, struct tm16_settings *settings)
{
	struct mqtt_config *mqtt = &config->mqtt;

	memset(mqtt, 0, sizeof(*mqtt));
	tm16_settings_get_string(settings, "host", mqtt->host, sizeof(mqtt->host));
	read_security(mqtt, settings, config->path);
	read_names(mqtt, settings);
	mqtt->port = mqtt->tls ? TLS_PORT : PLAIN_PORT;
	tm16_settings_get_unsigned(settings, "port", 1, UINT16_MAX, &mqtt->port);
	tm16_settings_finish(settings);

	if (!mqtt->host[0])
		tm16_settings_fail(settings, NULL, "host is missing");
	if (strpbrk(mqtt->host, ":/ ") && !address_is_numeric(mqtt->host))
		tm16_settings_fail(
			settings, "host",
			"host must be a name or an address alone; the port has its own key");
}

void config_read_mqtt(struct config *config, const struct section *section,
		      struct config_error *error)
{
	config->mqtt_origin = section->origin;
	if (section->count)
		section_read(section, "mqtt", config, read_mqtt, error);
}
