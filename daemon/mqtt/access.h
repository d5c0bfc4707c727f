/* A broker drops what its ACL forbids without a word, so we check that our messages come back. */
#ifndef MQTT_ACCESS_H
#define MQTT_ACCESS_H

#include "mqtt/link.h"

void access_init(struct mqtt *mqtt, sd_event *loop);
void access_finish(struct mqtt *mqtt);

/* Call for a topic that we subscribe to and have published on. */
void access_expect(struct mqtt *mqtt, struct topic topic);
void access_hear(struct mqtt *mqtt, const struct message *message);
/* Call when a subscription is answered, and when the connection is lost. */
void access_note_answer(struct mqtt *mqtt);
void access_forget(struct mqtt *mqtt);

#endif
