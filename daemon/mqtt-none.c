/* mqtt.h, for a build without libmosquitto. */
#include "mqtt.h"

const bool mqtt_is_built_in = false;

void mqtt_apply(struct daemon *daemon, const struct config *old)
{
}

void mqtt_free(struct mqtt *mqtt)
{
}

bool mqtt_is_connected(const struct mqtt *mqtt)
{
	return false;
}
