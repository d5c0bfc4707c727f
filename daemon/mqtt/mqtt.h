/* Operations, state and events over MQTT. Nothing here waits for the broker. */
#ifndef MQTT_H
#define MQTT_H

#include "ops/ops.h"

struct mqtt;

/* A build without libmosquitto refuses a config that has a broker. */
bool mqtt_check(const struct config *config, struct config_error *error);

/* Starts, keeps, restarts or stops the connection. NULL stands for none, also as the result. */
struct mqtt *mqtt_apply(struct mqtt *mqtt, const struct config *config, struct ops *ops,
			sd_event *loop);

/* Says goodbye, if the broker is there to hear it. */
void mqtt_free(struct mqtt *mqtt);

#endif
