/* Operations, state and events over MQTT. Nothing here waits for the broker. */
#ifndef MQTT_H
#define MQTT_H

#include "daemon.h"

/* False in a build without libmosquitto, where a config with a broker is refused. */
extern const bool mqtt_is_built_in;

/* Starts, stops or restarts `daemon->mqtt` for the daemon's config. `old` may be NULL. */
void mqtt_apply(struct daemon *daemon, const struct config *old);

/* Says goodbye, if the broker is there to hear it. */
void mqtt_free(struct mqtt *mqtt);

bool mqtt_is_connected(const struct mqtt *mqtt);

#endif
