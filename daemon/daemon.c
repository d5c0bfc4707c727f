#include <errno.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "bindings.h"
#include "greetings.h"
#include "http.h"
#include "log.h"
#include "mqtt.h"
#include "socket.h"
#include "store.h"

bool daemon_init(struct daemon *daemon, const char *config_path)
{
	*daemon = (struct daemon){ .config_path = config_path, .started_at = tm16_clock_now() };

	int ret = sd_event_new(&daemon->loop);

	if (ret >= 0)
		ret = buses_new(&daemon->buses, daemon->loop);
	if (ret < 0) {
		log_error("cannot set up the event loop: %s", strerror(-ret));
		return false;
	}

	daemon->events = events_new(daemon->loop);
	daemon->key_presses = (struct subscription){ bindings_run, daemon };
	subscription_start(&daemon->key_presses, daemon->events, NULL);
	daemon->socket = socket_server_new(daemon, daemon->loop);
	daemon->http = http_server_new(daemon, daemon->loop);
	if (!daemon->http)
		log_error("cannot start the HTTP server");
	return daemon->http;
}

void daemon_finish(struct daemon *daemon)
{
	store_free(daemon->store);
	for (size_t i = 0; i < daemon->display_count; i++)
		greetings_show_stop(daemon, daemon->displays[i]);

	/* Before the transports, so that subscribers still get the release of a key that is held.
	 */
	if (daemon->buses)
		buses_prune(daemon->buses, NULL);
	mqtt_free(daemon->mqtt);
	http_server_free(daemon->http);
	socket_server_free(daemon->socket);
	subscription_stop(&daemon->key_presses);
	buses_free(daemon->buses);

	for (size_t i = 0; i < daemon->display_count; i++)
		display_free(daemon->displays[i]);
	events_free(daemon->events);
	config_free(daemon->config);
	sd_event_unref(daemon->loop);
}

struct display *daemon_find_display(const struct daemon *daemon, const char *name)
{
	for (size_t i = 0; i < daemon->display_count; i++) {
		if (strcasecmp(daemon->displays[i]->config->name, name) == 0)
			return daemon->displays[i];
	}
	return NULL;
}

static bool move_listener(struct listener *listener, const char *key, const struct address *address)
{
	bool moves = !address_equal(&listener->wanted, address);
	int ret = listener_move(listener, address);
	char text[ADDRESS_TEXT_SIZE];

	address_format(ret ? address : &listener->bound, text);
	if (ret)
		log_error("cannot listen on %s %s: %s%s", key, text, strerror(-ret),
			  ret == -EADDRINUSE ? "; is another tm16d running?" : "");
	else if (moves && address->length)
		log_info("listening on %s %s", key, text);
	return !ret;
}

static bool move_listeners(struct daemon *daemon, const struct config *config)
{
	struct address old_http = daemon->http->listener.wanted;

	if (!move_listener(&daemon->http->listener, "http", &config->http))
		return false;
	if (!move_listener(&daemon->socket->listener, "socket", &config->socket)) {
		move_listener(&daemon->http->listener, "http", &old_http);
		return false;
	}

	gid_t group = config->socket_group == (gid_t)-1 ? getegid() : config->socket_group;

	if (config->socket.length && lchown(config->socket.local.sun_path, (uid_t)-1, group))
		log_warning(
			"cannot give the socket to socket_group: %s; the daemon must be a member",
			strerror(errno));
	return true;
}

static void replace_displays(struct daemon *daemon, const struct config *config)
{
	struct display *displays[DISPLAYS_MAX];
	bool is_new[DISPLAYS_MAX];

	for (size_t i = 0; i < config->display_count; i++) {
		displays[i] = daemon_find_display(daemon, config->displays[i]->name);
		is_new[i] = !displays[i];
		if (displays[i])
			display_reconfigure(displays[i], config->displays[i]);
		else
			displays[i] =
				display_new(config->displays[i], daemon->loop, daemon->events);
	}

	for (size_t old = 0; old < daemon->display_count; old++) {
		size_t i = 0;

		while (i < config->display_count && displays[i] != daemon->displays[old])
			i++;
		if (i == config->display_count)
			display_free(daemon->displays[old]);
	}

	daemon->display_count = config->display_count;
	for (size_t i = 0; i < config->display_count; i++)
		daemon->displays[i] = displays[i];

	for (size_t i = 0; i < config->display_count; i++) {
		if (config->displays[i]->panel.keys.left_out)
			log_warning("display %s names keys, but reads none: that takes dout or dio",
				    config->displays[i]->name);
		if (!is_new[i])
			continue;

		store_restore(daemon->store, displays[i]);
		greetings_show_start(daemon, displays[i]);
	}
}

static bool is_same_token(const char *a, const char *b)
{
	return a && b ? strcmp(a, b) == 0 : a == b;
}

bool daemon_apply(struct daemon *daemon, struct config *config)
{
	struct config *old = daemon->config;

	/* Before any line is touched, so that a second instance leaves the first one alone. */
	if (!move_listeners(daemon, config)) {
		config_free(config);
		return false;
	}

	if (old && !is_same_token(old->access.token, config->access.token))
		http_server_end_streams(daemon->http);

	if (!old)
		daemon->store = store_new(daemon, config->state_dir);
	else if (strcmp(old->state_dir, config->state_dir) != 0)
		store_move(daemon->store, config->state_dir);

	store_remember(daemon->store);
	buses_prune(daemon->buses, config);
	replace_displays(daemon, config);
	daemon->config = config;
	buses_populate(daemon->buses, daemon->displays, daemon->display_count,
		       config->realtime_priority);
	mqtt_apply(daemon, old);
	config_free(old);

	if (!config->display_count)
		log_info("no display is configured yet: add one to %s", daemon->config_path);
	return true;
}
