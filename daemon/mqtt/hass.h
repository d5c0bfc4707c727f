/* Home Assistant's own topics: discovery, its controls, and a topic for each source of events. */
#ifndef MQTT_HASS_H
#define MQTT_HASS_H

#include "mqtt/link.h"

/* With discovery off, these do nothing, except that an earlier announcement is withdrawn. */
void hass_subscribe(struct mqtt *mqtt);
void hass_announce(struct mqtt *mqtt, const struct display *display);
void hass_publish_state(struct mqtt *mqtt, const struct display *display);
void hass_publish_event(struct mqtt *mqtt, const struct event *event);
/* Returns whether the message was for it. */
bool hass_receive(struct mqtt *mqtt, struct message *message);
/* Whether the message says that Home Assistant has started, and needs everything again. */
bool hass_has_started(const struct mqtt *mqtt, const struct message *message);

#endif
