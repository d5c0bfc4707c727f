/*
 * Decides whether a request that the broker has kept should run: only if it is not the one that we
 * last knew it to keep on that topic. What we knew is saved with the state.
 *
 * A message that arrives live does not say whether it is also kept. So after one, we subscribe
 * again, which makes the broker send what it keeps. Until then, that message counts as kept.
 */
#ifndef MQTT_RETAINED_H
#define MQTT_RETAINED_H

#include "mqtt/link.h"

/* Whether a message is to be run on a display. It notes what a kept one tells. */
bool retained_is_news(struct mqtt *mqtt, const struct request *request, const char *display,
		      const struct message *message);

/* Call when it has run. */
void retained_note_run(struct mqtt *mqtt, const struct request *request, const char *display,
		       const struct message *message);

/* Whether a kept message has just been refused, so that asking for it again is no new mistake. */
bool retained_was_refused(struct mqtt *mqtt, const struct message *message);

/* Subscribes to the topics of requests, unless that is under way. Call the second at its end. */
void retained_ask(struct mqtt *mqtt);
void retained_note_answer(struct mqtt *mqtt);

/* Call after a live message for a source, which must also learn what the broker keeps now. */
void retained_ask_for_source(struct mqtt *mqtt, const char *topic);

#endif
