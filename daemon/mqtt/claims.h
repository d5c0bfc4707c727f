/*
 * Remembers which displays this daemon has announced, and clears their topics when they are no
 * longer in use. It never clears another daemon's. The notes are saved with the state.
 */
#ifndef MQTT_CLAIMS_H
#define MQTT_CLAIMS_H

#include "mqtt/link.h"

void claims_subscribe(struct mqtt *mqtt);
/* Returns whether the message was for it. */
bool claims_receive(struct mqtt *mqtt, const struct message *message);

/* Clears the topics of this node's displays that have gone, and says which there are now. */
void claims_publish(struct mqtt *mqtt);

/* Whether what the broker keeps for a display of this node can be taken for ours. */
bool claims_is_own(const struct mqtt *mqtt, const char *display);

/* Notes a display's discovery topic, which is empty for none, and clears the one before. */
void claims_note(struct mqtt *mqtt, const char *display, const char *discovery);
/* The discovery topic that was noted, or an empty one. */
const char *claims_get_discovery(const struct mqtt *mqtt, const char *display);
/* The same as claims_note(), where the topic before has turned out to be someone else's. */
void claims_move(struct mqtt *mqtt, const char *display, const char *discovery);

#endif
