/* A display, described as a Home Assistant device. Names need no quoting in JSON or templates. */
#ifndef MQTT_HASS_DISCOVERY_H
#define MQTT_HASS_DISCOVERY_H

#include "mqtt/link.h"

json_t *hass_describe(const struct mqtt *mqtt, const struct display *display);

#endif
