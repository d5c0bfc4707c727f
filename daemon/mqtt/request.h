/* From messages to operations. */
#ifndef MQTT_REQUEST_H
#define MQTT_REQUEST_H

#include "mqtt/link.h"

/* Runs a message as an operation on one display, or with NULL on all. */
void mqtt_run_request(struct mqtt *mqtt, const char *display, const char *operation,
		      struct message *message);
void mqtt_refuse(struct mqtt *mqtt, const struct message *message, const struct refusal *refusal);

#endif
