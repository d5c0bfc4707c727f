/* The running daemon: its parts, and how a config is put into effect. */
#ifndef DAEMON_H
#define DAEMON_H

#include "buses.h"

enum transport {
	TRANSPORT_HTTP,
	TRANSPORT_SOCKET,
	TRANSPORT_MQTT,
	TRANSPORTS,
};

struct daemon {
	sd_event *loop;
	const char *config_path;
	struct config *config;
	uint64_t started_at;

	struct events *events;
	struct display *displays[DISPLAYS_MAX];
	size_t display_count;
	struct buses *buses;
	struct store *store;
	/* For the operations that keys are bound to. */
	struct subscription key_presses;
	struct http_server *http;
	struct socket_server *socket;
	/* NULL unless a broker is configured. */
	struct mqtt *mqtt;
	/* Refused ones, then those that were done. */
	uint64_t requests[TRANSPORTS][2];
};

/* Makes the parts, idle. Logs a failure. The daemon must be finished either way. */
bool daemon_init(struct daemon *daemon, const char *config_path);
void daemon_finish(struct daemon *daemon);

/*
 * Puts a config into effect and takes it over, keeping all that it leaves unchanged. If it cannot
 * listen where the config says, it logs why and changes nothing.
 */
bool daemon_apply(struct daemon *daemon, struct config *config);

struct display *daemon_find_display(const struct daemon *daemon, const char *name);

#endif
