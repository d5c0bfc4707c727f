/* Stays connected to a broker through libmosquitto, and says why when it cannot. */
#ifndef MQTT_CONNECTION_H
#define MQTT_CONNECTION_H

#include "config/config.h"
#include "mqtt/message.h"

struct connection {
	struct mqtt_config config;
	char will_topic[TOPIC_SIZE];
	/* Rings of pointers to messages, and an eventfd for each that is signalled after a push. */
	struct ring inbox, outbox;
	int inbox_fd, outbox_fd;
	atomic_bool stopping;

	/* Only its own thread uses these. */
	bool connected;
	char problem[256];
};

/* Returns once `stopping` is set and `outbox_fd` is signalled. */
void connection_run(struct connection *connection);

#endif
