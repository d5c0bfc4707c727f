#include <dlfcn.h>
#include <mosquitto.h>
#include <poll.h>
#include <pthread.h>
#include <string.h>
#include <sys/eventfd.h>

#include "mqtt/connection.h"

#define KEEPALIVE_SECONDS 15
#define HANDSHAKE_NS (10 * NS_PER_S)
#define HANDSHAKE_PACE_MS 10
#define FIRST_RETRY_MS 500
#define LAST_RETRY_MS 30000
#define BRIEF_NS (60 * NS_PER_S)
#define BRIEF_MAX 5
#define SUBSCRIPTION_REFUSED 0x80

/* Ends early only to stop. */
static void pause_for(struct connection *connection, unsigned ms)
{
	struct pollfd wake = { connection->outbox_fd, POLLIN };
	uint64_t end = tm16_clock_now() + ms * NS_PER_MS, now;
	eventfd_t count;

	while (!atomic_load(&connection->stopping) && (now = tm16_clock_now()) < end) {
		if (poll(&wake, 1, (int)((end - now) / NS_PER_MS) + 1) > 0)
			eventfd_read(wake.fd, &count);
	}
}

/* While the main thread is behind, we do not read, and the broker waits. */
static void deliver(struct connection *connection, struct message *message)
{
	while (!ring_push(&connection->inbox, &message)) {
		if (atomic_load(&connection->stopping)) {
			message_free(message);
			return;
		}
		pause_for(connection, 1);
	}
	eventfd_write(connection->inbox_fd, 1);
}

static void note_problem(struct connection *connection, const char *problem)
{
	if (!connection->problem[0])
		tm16_format(connection->problem, sizeof(connection->problem), "%s", problem);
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

static void on_log(struct mosquitto *client, void *connection, int level, const char *text)
{
	if (level != MOSQ_LOG_ERR)
		return;

	const char *fault = strstr(text, "verify failed") ? certificate_fault(client) : NULL;
	char problem[256];

	if (fault)
		tm16_format(problem, sizeof(problem), "its certificate cannot be verified: %s",
			    fault);
	note_problem(connection, fault ? problem : text);
}

static void on_connect(struct mosquitto *client, void *data, int result)
{
	struct connection *connection = data;

	if (result) {
		note_problem(connection, mosquitto_connack_string(result));
		return;
	}

	connection->connected = true;
	messages_drain(&connection->outbox);
	deliver(connection, message_new(MESSAGE_CONNECTED, "", "", 0, false));
}

static void on_subscribe(struct mosquitto *client, void *connection, int id, int count,
			 const int *granted)
{
	const char *reason =
		count && granted[0] >= SUBSCRIPTION_REFUSED
			? "the broker refuses a subscription; its ACL must let us read our topics"
			: "";

	deliver(connection, message_new(MESSAGE_SUBSCRIBED, "", reason, strlen(reason), false));
}

static void on_message(struct mosquitto *client, void *connection,
		       const struct mosquitto_message *in)
{
	deliver(connection,
		message_new(MESSAGE_PUBLISH, in->topic, in->payload,
			    min_u64((uint64_t)in->payloadlen, REQUEST_BYTES_MAX + 1), in->retain));
}

static int set_up(struct connection *connection, struct mosquitto *client)
{
	const struct mqtt_config *config = &connection->config;
	/* A broker that allows only QoS 0 turns away a client whose will has more. */
	int ret = mosquitto_will_set(client, connection->will_topic, strlen("offline"), "offline",
				     0, true);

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
static void subscribe(struct connection *connection, struct mosquitto *client, const char *topic)
{
	const char *reason = "cannot subscribe to a topic that MQTT does not allow";
	int ret = mosquitto_subscribe(client, NULL, topic, 1);

	if (ret == MOSQ_ERR_INVAL || ret == MOSQ_ERR_MALFORMED_UTF8)
		deliver(connection,
			message_new(MESSAGE_SUBSCRIBED, "", reason, strlen(reason), false));
}

/* libmosquitto would queue without bound, so it gets more only when it has sent all. */
static void send_queued(struct connection *connection, struct mosquitto *client)
{
	struct message *message;

	while (connection->connected && !mosquitto_want_write(client) &&
	       ring_pop(&connection->outbox, &message)) {
		if (message->kind == MESSAGE_SUBSCRIBE)
			subscribe(connection, client, message->topic);
		else
			mosquitto_publish(client, NULL, message->topic,
					  (int)message->payload.length, message->payload.data, 0,
					  message->retained);
		message_free(message);
	}
}

static int exchange(struct connection *connection, struct mosquitto *client)
{
	send_queued(connection, client);

	struct pollfd fds[] = {
		{ mosquitto_socket(client), POLLIN | (mosquitto_want_write(client) ? POLLOUT : 0) },
		{ connection->outbox_fd, POLLIN },
	};
	eventfd_t count;
	int ret = MOSQ_ERR_SUCCESS;

	if (fds[0].fd < 0)
		return MOSQ_ERR_CONN_LOST;

	poll(fds, ARRAY_SIZE(fds), connection->connected ? KEEPALIVE_SECONDS * 1000 / 3 : 100);
	if (fds[1].revents)
		eventfd_read(connection->outbox_fd, &count);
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

static void converse(struct connection *connection, struct mosquitto *client)
{
	int ret = set_up(connection, client);

	if (!ret)
		ret = mosquitto_connect(client, connection->config.host,
					(int)connection->config.port, KEEPALIVE_SECONDS);

	uint64_t deadline = tm16_clock_now() + HANDSHAKE_NS;

	while (!ret && !atomic_load(&connection->stopping)) {
		ret = exchange(connection, client);
		if (ret || connection->connected)
			continue;
		if (tm16_clock_now() > deadline) {
			note_problem(connection, "it does not answer");
			return;
		}
		/* During a TLS handshake the socket can be writable with nothing to be done. */
		pause_for(connection, HANDSHAKE_PACE_MS);
	}

	/* Leaving without a DISCONNECT makes the broker publish our will. */
	if (ret)
		note_problem(connection, describe_error(ret));
	else
		send_queued(connection, client);
}

static void init_library(void)
{
	mosquitto_lib_init();
}

void connection_run(struct connection *connection)
{
	static pthread_once_t once = PTHREAD_ONCE_INIT;
	unsigned retry_ms = FIRST_RETRY_MS, brief_in_a_row = 0;
	char id[TOPIC_SIZE];

	pthread_once(&once, init_library);
	tm16_format(id, sizeof(id), "tm16d-%s", connection->config.node);
	while (!atomic_load(&connection->stopping)) {
		struct mosquitto *client = must(mosquitto_new(id, true, connection));
		uint64_t began = tm16_clock_now();

		connection->connected = false;
		connection->problem[0] = '\0';
		converse(connection, client);
		mosquitto_destroy(client);

		/* Two clients with one id make the broker drop each in turn. */
		bool was_brief = connection->connected && tm16_clock_now() - began < BRIEF_NS;

		brief_in_a_row = was_brief ? brief_in_a_row + 1 : 0;
		if (brief_in_a_row >= BRIEF_MAX)
			tm16_format(connection->problem, sizeof(connection->problem),
				    "it keeps dropping us; does another tm16d have the same node? "
				    "If not, its size limit may be under 64 KiB");
		deliver(connection, message_new(MESSAGE_LOST, "", connection->problem,
						strlen(connection->problem), false));

		if (connection->connected && brief_in_a_row < BRIEF_MAX)
			retry_ms = FIRST_RETRY_MS;
		/* The spread keeps a building full of panels from all coming back at once. */
		pause_for(connection, retry_ms + (unsigned)(began / NS_PER_US % (retry_ms / 2)));
		retry_ms = (unsigned)min_u64(LAST_RETRY_MS, retry_ms + retry_ms / 2);
	}
}
