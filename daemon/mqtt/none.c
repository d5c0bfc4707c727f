/* mqtt.h, for a build without libmosquitto. */
#include "mqtt/mqtt.h"

bool mqtt_check(const struct config *config, struct config_error *error)
{
	return !config->mqtt.host[0] ||
	       config_fail(error, config->mqtt_origin,
			   "this tm16d was built without MQTT (libmosquitto)");
}

struct mqtt *mqtt_apply(struct mqtt *mqtt, const struct config *config, struct ops *ops,
			sd_event *loop)
{
	return NULL;
}

void mqtt_free(struct mqtt *mqtt)
{
}
