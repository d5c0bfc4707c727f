/* A display, described as a Home Assistant device. Names need no quoting in JSON or templates. */
#ifndef MQTT_HASS_DISCOVERY_H
#define MQTT_HASS_DISCOVERY_H

#include "mqtt/link.h"

#define HASS_COUNTDOWN_EVENT "finished"

json_t *hass_describe(const struct mqtt *mqtt, const struct display *display);

/* Sets the address of the web page, which is empty if no other machine can reach it. */
void hass_set_url(struct mqtt *mqtt, const struct address *http);

#endif
