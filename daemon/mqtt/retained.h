/* Decides whether a request that the broker has kept should still run. Its age is unknown. */
#ifndef MQTT_RETAINED_H
#define MQTT_RETAINED_H

#include "mqtt/link.h"

bool mqtt_is_news(const struct mqtt *mqtt, const struct request *request,
		  const struct message *message);
void mqtt_remember_request(struct mqtt *mqtt, const struct message *message);

#endif
