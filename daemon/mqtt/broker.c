#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "base/thread.h"
#include "base/turns.h"
#include "mqtt/broker.h"
#include "mqtt/connection.h"

#define INBOX_MESSAGES 64
#define OUTBOX_MESSAGES 1024

struct broker {
	struct thread thread;
	struct connection connection;
	sd_event_source *source;
	void (*receive)(void *data, struct message *message);
	void *data;
};

static void run(void *broker)
{
	connection_run(&((struct broker *)broker)->connection);
}

static void release(void *data)
{
	struct broker *broker = data;
	struct connection *connection = &broker->connection;

	messages_drain(&connection->inbox);
	messages_drain(&connection->outbox);
	ring_finish(&connection->inbox);
	ring_finish(&connection->outbox);
	if (connection->inbox_fd >= 0)
		close(connection->inbox_fd);
	if (connection->outbox_fd >= 0)
		close(connection->outbox_fd);
	free(broker);
}

static int on_inbox(sd_event_source *source, int fd, uint32_t events, void *data)
{
	struct broker *broker = data;
	struct message *message;
	uint64_t turn_ends = tm16_clock_now() + TURN_NS;
	eventfd_t count;

	eventfd_read(fd, &count);
	while (ring_pop(&broker->connection.inbox, &message)) {
		broker->receive(broker->data, message);
		message_free(message);
		if (tm16_clock_now() >= turn_ends) {
			/* This brings us back for the rest, after the others. */
			eventfd_write(fd, 1);
			break;
		}
	}
	return 0;
}

int broker_start(struct broker **out, const struct mqtt_config *config, const char *will_topic,
		 sd_event *loop, void (*receive)(void *data, struct message *message), void *data)
{
	struct broker *broker = must(calloc(1, sizeof(*broker)));
	struct connection *connection = &broker->connection;

	broker->thread = (struct thread){ .run = run, .release = release, .data = broker };
	connection->config = *config;
	broker->receive = receive;
	broker->data = data;
	tm16_format(connection->will_topic, sizeof(connection->will_topic), "%s", will_topic);
	ring_init(&connection->inbox, sizeof(struct message *), INBOX_MESSAGES);
	ring_init(&connection->outbox, sizeof(struct message *), OUTBOX_MESSAGES);
	connection->inbox_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
	connection->outbox_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);

	int ret = connection->inbox_fd < 0 || connection->outbox_fd < 0
			  ? -errno
			  : sd_event_add_io(loop, &broker->source, connection->inbox_fd, EPOLLIN,
					    on_inbox, broker);

	if (ret >= 0)
		ret = thread_start(&broker->thread);
	if (ret < 0) {
		sd_event_source_disable_unref(broker->source);
		release(broker);
		return ret;
	}

	*out = broker;
	return 0;
}

void broker_stop(struct broker *broker, unsigned seconds)
{
	sd_event_source_disable_unref(broker->source);
	atomic_store(&broker->connection.stopping, true);
	eventfd_write(broker->connection.outbox_fd, 1);
	thread_finish(&broker->thread, seconds);
}

bool broker_send(struct broker *broker, enum message_kind kind, const char *topic,
		 const char *payload, bool retained)
{
	struct message *message = message_new(kind, topic, payload, strlen(payload), retained);

	if (!ring_push(&broker->connection.outbox, &message)) {
		message_free(message);
		return false;
	}

	eventfd_write(broker->connection.outbox_fd, 1);
	return true;
}
