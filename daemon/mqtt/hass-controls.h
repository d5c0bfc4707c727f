/* Home Assistant's light and clock switch, whose messages are no operations. */
#ifndef MQTT_HASS_CONTROLS_H
#define MQTT_HASS_CONTROLS_H

#include "mqtt/link.h"

void hass_publish_light(struct mqtt *mqtt, const struct display *display);
/* Returns whether the message was for one of this display's controls. */
bool hass_control(struct mqtt *mqtt, struct display *display, const struct message *message);

#endif
