/* The running daemon: it makes the parts, gives them each config, and stops them in order. */
#ifndef DAEMON_H
#define DAEMON_H

#include "auto/bindings.h"
#include "auto/feeds.h"
#include "auto/store.h"
#include "http/http.h"
#include "mqtt/mqtt.h"
#include "socket/socket.h"

struct daemon {
	sd_event *loop;
	struct config *config;
	struct ops ops;

	struct http_server *http;
	struct socket_server *socket;
	/* NULL unless a broker is configured. */
	struct mqtt *mqtt;
	struct store *store;
	struct bindings bindings;
	struct feeds feeds;
};

/* Has each part check its share of a config. Returns it; or frees it and returns NULL. */
struct config *daemon_check(struct config *config, struct config_error *error);

/* Makes the parts, idle. Logs a failure. The daemon must be finished either way. */
bool daemon_init(struct daemon *daemon, const char *config_path);
void daemon_finish(struct daemon *daemon);

/*
 * Puts a checked config into effect and takes it over, keeping all that it leaves unchanged. If it
 * cannot listen where the config says, it logs why and changes nothing.
 */
bool daemon_apply(struct daemon *daemon, struct config *config);

#endif
