#include <dlfcn.h>
#include <errno.h>
#include <mosquitto.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "base/lockfree.h"
#include "base/thread.h"
#include "base/turns.h"
#include "mqtt/broker.h"

#define INBOX_MESSAGES 64
#define OUTBOX_MESSAGES 1024
#define KEEPALIVE_SECONDS 15
#define HANDSHAKE_NS (10 * NS_PER_S)
#define HANDSHAKE_PACE_MS 10
#define FIRST_RETRY_MS 500
#define LAST_RETRY_MS 30000
#define BRIEF_NS (60 * NS_PER_S)
#define BRIEF_MAX 5
#define SUBSCRIPTION_REFUSED 0x80

struct broker {
	struct thread thread;
	struct mqtt_config config;
	char will_topic[TOPIC_SIZE];
	struct ring inbox, outbox;
	int inbox_fd, outbox_fd;
	atomic_bool stopping;

	/* The main thread's. */
	sd_event_source *source;
	void (*receive)(void *data, struct message *message);
	void *data;

	/* The thread's. */
	bool connected;
	char problem[256];
};

static struct message *message_new(enum message_kind kind, const char *topic, const char *payload,
				   size_t length, bool retained)
{
	struct message *message = must(calloc(1, sizeof(*message)));

	message->kind = kind;
	message->retained = retained;
	tm16_format(message->topic, sizeof(message->topic), "%s", topic);
	buffer_append(&message->payload, payload, length);
	return message;
}

static void message_free(struct message *message)
{
	buffer_free(&message->payload);
	free(message);
}

static void drain(struct ring *ring)
{
	struct message *message;

	while (ring_pop(ring, &message))
		message_free(message);
}

/* Ends early only to stop. */
static void pause_for(struct broker *broker, unsigned ms)
{
	struct pollfd wake = { broker->outbox_fd, POLLIN };
	uint64_t end = tm16_clock_now() + ms * NS_PER_MS, now;
	eventfd_t count;

	while (!atomic_load(&broker->stopping) && (now = tm16_clock_now()) < end) {
		if (poll(&wake, 1, (int)((end - now) / NS_PER_MS) + 1) > 0)
			eventfd_read(wake.fd, &count);
	}
}

/* While the main thread is behind, we do not read, and the broker waits. */
static void deliver(struct broker *broker, struct message *message)
{
	while (!ring_push(&broker->inbox, &message)) {
		if (atomic_load(&broker->stopping)) {
			message_free(message);
			return;
		}
		pause_for(broker, 1);
	}
	eventfd_write(broker->inbox_fd, 1);
}

static void note_problem(struct broker *broker, const char *problem)
{
	if (!broker->problem[0])
		tm16_format(broker->problem, sizeof(broker->problem), "%s", problem);
}

/* libmosquitto does not say why a certificate failed. The OpenSSL that it has loaded knows. */
static const char *certificate_fault(struct mosquitto *client)
{
	long (*get_result)(const void *ssl);
	const char *(*describe)(long result);
	const void *ssl = mosquitto_ssl_get(client);

	*(void **)&get_result = dlsym(RTLD_DEFAULT, "SSL_get_verify_result");
	*(void **)&describe = dlsym(RTLD_DEFAULT, "X509_verify_cert_error_string");
	return ssl && get_result && describe && get_result(ssl) ? describe(get_result(ssl)) : NULL;
}

static void on_log(struct mosquitto *client, void *broker, int level, const char *text)
{
	if (level != MOSQ_LOG_ERR)
		return;

	const char *fault = strstr(text, "verify failed") ? certificate_fault(client) : NULL;
	char problem[256];

	if (fault)
		tm16_format(problem, sizeof(problem), "its certificate cannot be verified: %s",
			    fault);
	note_problem(broker, fault ? problem : text);
}

static void on_connect(struct mosquitto *client, void *data, int result)
{
	struct broker *broker = data;

	if (result) {
		note_problem(broker, mosquitto_connack_string(result));
		return;
	}

	broker->connected = true;
	drain(&broker->outbox);
	deliver(broker, message_new(MESSAGE_CONNECTED, "", "", 0, false));
}

static void on_subscribe(struct mosquitto *client, void *broker, int id, int count,
			 const int *granted)
{
	const char *reason =
		count && granted[0] >= SUBSCRIPTION_REFUSED
			? "the broker refuses a subscription; its ACL must let us read our topics"
			: "";

	deliver(broker, message_new(MESSAGE_SUBSCRIBED, "", reason, strlen(reason), false));
}

static void on_message(struct mosquitto *client, void *broker, const struct mosquitto_message *in)
{
	deliver(broker,
		message_new(MESSAGE_PUBLISH, in->topic, in->payload,
			    min_u64((uint64_t)in->payloadlen, REQUEST_BYTES_MAX + 1), in->retain));
}

static int set_up(struct broker *broker, struct mosquitto *client)
{
	const struct mqtt_config *config = &broker->config;
	/* A broker that allows only QoS 0 turns away a client whose will has more. */
	int ret = mosquitto_will_set(client, broker->will_topic, strlen("offline"), "offline", 0,
				     true);

	mosquitto_log_callback_set(client, on_log);
	mosquitto_connect_callback_set(client, on_connect);
	mosquitto_subscribe_callback_set(client, on_subscribe);
	mosquitto_message_callback_set(client, on_message);
	mosquitto_int_option(client, MOSQ_OPT_TCP_NODELAY, 1);
	if (!ret && config->username[0])
		ret = mosquitto_username_pw_set(client, config->username,
						config->password[0] ? config->password : NULL);

	/* libmosquitto checks the chain and the host name unless it is told not to. */
	if (!ret && config->ca_file[0])
		ret = mosquitto_tls_set(client, config->ca_file, NULL, NULL, NULL, NULL);
	else if (!ret && config->tls)
		ret = mosquitto_int_option(client, MOSQ_OPT_TLS_USE_OS_CERTS, 1);
	return ret;
}

/* The main thread counts the answers, so a topic that cannot be sent gets one too. */
static void subscribe(struct broker *broker, struct mosquitto *client, const char *topic)
{
	const char *reason = "cannot subscribe to a topic that MQTT does not allow";
	int ret = mosquitto_subscribe(client, NULL, topic, 1);

	if (ret == MOSQ_ERR_INVAL || ret == MOSQ_ERR_MALFORMED_UTF8)
		deliver(broker, message_new(MESSAGE_SUBSCRIBED, "", reason, strlen(reason), false));
}

/* libmosquitto would queue without bound, so it gets more only when it has sent all. */
static void send_queued(struct broker *broker, struct mosquitto *client)
{
	struct message *message;

	while (broker->connected && !mosquitto_want_write(client) &&
	       ring_pop(&broker->outbox, &message)) {
		if (message->kind == MESSAGE_SUBSCRIBE)
			subscribe(broker, client, message->topic);
		else
			mosquitto_publish(client, NULL, message->topic,
					  (int)message->payload.length, message->payload.data, 0,
					  message->retained);
		message_free(message);
	}
}

static int exchange(struct broker *broker, struct mosquitto *client)
{
	send_queued(broker, client);

	struct pollfd fds[] = {
		{ mosquitto_socket(client), POLLIN | (mosquitto_want_write(client) ? POLLOUT : 0) },
		{ broker->outbox_fd, POLLIN },
	};
	eventfd_t count;
	int ret = MOSQ_ERR_SUCCESS;

	if (fds[0].fd < 0)
		return MOSQ_ERR_CONN_LOST;

	poll(fds, ARRAY_SIZE(fds), broker->connected ? KEEPALIVE_SECONDS * 1000 / 3 : 100);
	if (fds[1].revents)
		eventfd_read(broker->outbox_fd, &count);
	if (fds[0].revents & ~POLLOUT)
		ret = mosquitto_loop_read(client, 1);
	if (!ret && mosquitto_want_write(client))
		ret = mosquitto_loop_write(client, 1);
	return ret ? ret : mosquitto_loop_misc(client);
}

static const char *describe_error(int error)
{
	if (error == MOSQ_ERR_EAI)
		return "its name does not resolve";
	return error == MOSQ_ERR_KEEPALIVE ? "it has stopped answering" : mosquitto_strerror(error);
}

static void converse(struct broker *broker, struct mosquitto *client)
{
	int ret = set_up(broker, client);

	if (!ret)
		ret = mosquitto_connect(client, broker->config.host, (int)broker->config.port,
					KEEPALIVE_SECONDS);

	uint64_t deadline = tm16_clock_now() + HANDSHAKE_NS;

	while (!ret && !atomic_load(&broker->stopping)) {
		ret = exchange(broker, client);
		if (ret || broker->connected)
			continue;
		if (tm16_clock_now() > deadline) {
			note_problem(broker, "it does not answer");
			return;
		}
		/* During a TLS handshake the socket can be writable with nothing to be done. */
		pause_for(broker, HANDSHAKE_PACE_MS);
	}

	/* Leaving without a DISCONNECT makes the broker publish our will. */
	if (ret)
		note_problem(broker, describe_error(ret));
	else
		send_queued(broker, client);
}

static void run(void *data)
{
	struct broker *broker = data;
	unsigned retry_ms = FIRST_RETRY_MS, brief_in_a_row = 0;
	char id[TOPIC_SIZE];

	tm16_format(id, sizeof(id), "tm16d-%s", broker->config.node);
	while (!atomic_load(&broker->stopping)) {
		struct mosquitto *client = must(mosquitto_new(id, true, broker));
		uint64_t began = tm16_clock_now();

		broker->connected = false;
		broker->problem[0] = '\0';
		converse(broker, client);
		mosquitto_destroy(client);

		/* Two clients with one id make the broker drop each in turn. */
		bool was_brief = broker->connected && tm16_clock_now() - began < BRIEF_NS;

		brief_in_a_row = was_brief ? brief_in_a_row + 1 : 0;
		if (brief_in_a_row >= BRIEF_MAX)
			tm16_format(broker->problem, sizeof(broker->problem),
				    "it keeps dropping us; does another tm16d have the same node?");
		deliver(broker, message_new(MESSAGE_LOST, "", broker->problem,
					    strlen(broker->problem), false));

		if (broker->connected && brief_in_a_row < BRIEF_MAX)
			retry_ms = FIRST_RETRY_MS;
		/* The spread keeps a building full of panels from all coming back at once. */
		pause_for(broker, retry_ms + (unsigned)(began / NS_PER_US % (retry_ms / 2)));
		retry_ms = (unsigned)min_u64(LAST_RETRY_MS, retry_ms + retry_ms / 2);
	}
}

static void release(void *data)
{
	struct broker *broker = data;

	drain(&broker->inbox);
	drain(&broker->outbox);
	ring_finish(&broker->inbox);
	ring_finish(&broker->outbox);
	if (broker->inbox_fd >= 0)
		close(broker->inbox_fd);
	if (broker->outbox_fd >= 0)
		close(broker->outbox_fd);
	free(broker);
}

static int on_inbox(sd_event_source *source, int fd, uint32_t events, void *data)
{
	struct broker *broker = data;
	struct message *message;
	uint64_t turn_ends = tm16_clock_now() + TURN_NS;
	eventfd_t count;

	eventfd_read(fd, &count);
	while (ring_pop(&broker->inbox, &message)) {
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

static void init_library(void)
{
	mosquitto_lib_init();
}

int broker_start(struct broker **out, const struct mqtt_config *config, const char *will_topic,
		 sd_event *loop, void (*receive)(void *data, struct message *message), void *data)
{
	static pthread_once_t once = PTHREAD_ONCE_INIT;
	struct broker *broker = must(calloc(1, sizeof(*broker)));

	pthread_once(&once, init_library);
	broker->thread = (struct thread){ .run = run, .release = release, .data = broker };
	broker->config = *config;
	broker->receive = receive;
	broker->data = data;
	tm16_format(broker->will_topic, sizeof(broker->will_topic), "%s", will_topic);
	ring_init(&broker->inbox, sizeof(struct message *), INBOX_MESSAGES);
	ring_init(&broker->outbox, sizeof(struct message *), OUTBOX_MESSAGES);
	broker->inbox_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
	broker->outbox_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);

	int ret = broker->inbox_fd < 0 || broker->outbox_fd < 0
			  ? -errno
			  : sd_event_add_io(loop, &broker->source, broker->inbox_fd, EPOLLIN,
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
	atomic_store(&broker->stopping, true);
	eventfd_write(broker->outbox_fd, 1);
	thread_finish(&broker->thread, seconds);
}

bool broker_send(struct broker *broker, enum message_kind kind, const char *topic,
		 const char *payload, bool retained)
{
	struct message *message = message_new(kind, topic, payload, strlen(payload), retained);

	if (!ring_push(&broker->outbox, &message)) {
		message_free(message);
		return false;
	}

	eventfd_write(broker->outbox_fd, 1);
	return true;
}
