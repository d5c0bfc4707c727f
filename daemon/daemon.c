#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "auto/greetings.h"
#include "auto/plan.h"
#include "base/log.h"
#include "daemon.h"
#include "ops/written.h"

struct config *daemon_check(struct config *config, struct config_error *error)
{
	if (!config)
		return NULL;

	mqtt_check(config, error);
	greetings_check(config, error);
	bindings_check(config, error);
	plans_check(config, error);
	written_check_hooks(config, error);
	if (!error->failed)
		return config;

	config_free(config);
	return NULL;
}

bool daemon_init(struct daemon *daemon, const char *config_path)
{
	*daemon = (struct daemon){ .ops.status = { tm16_clock_now(), config_path },
				   .ops.retained = json_object() };

	int ret = sd_event_new(&daemon->loop);

	daemon->feeds = (struct feeds){ &daemon->ops, daemon->loop };
	if (ret >= 0)
		ret = displays_new(&daemon->ops.displays, daemon->loop);
	if (ret < 0) {
		log_error("cannot set up the event loop: %s", strerror(-ret));
		return false;
	}

	bindings_start(&daemon->bindings, &daemon->ops);
	daemon->socket = socket_server_new(&daemon->ops, daemon->loop);
	daemon->http = http_server_new(&daemon->ops, daemon->loop);
	if (!daemon->http)
		log_error("cannot start the HTTP server");
	return daemon->http;
}

/* Stopping the buses gives each key that is held its release. */
static void stop_displays(struct daemon *daemon)
{
	struct display *display;

	DISPLAYS_FOREACH (display, daemon->ops.displays) {
		display_abandon_alerts(display);
		greetings_show_stop(&daemon->ops, display);
	}
	buses_prune(displays_get_buses(daemon->ops.displays), NULL);
}

void daemon_finish(struct daemon *daemon)
{
	/* First no more requests are taken, so that all that was accepted is saved. */
	daemon->ops.status.is_stopping = true;
	bindings_stop(&daemon->bindings);
	feeds_stop(&daemon->feeds);
	store_free(daemon->store);
	if (daemon->ops.displays)
		stop_displays(daemon);

	/* Then the floors go, from the top. The transports still send the last events. */
	mqtt_free(daemon->mqtt);
	http_server_free(daemon->http);
	socket_server_free(daemon->socket);
	displays_free(daemon->ops.displays);
	json_decref(daemon->ops.retained);
	config_free(daemon->config);
	sd_event_unref(daemon->loop);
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
	struct listener *http = http_server_get_listener(daemon->http);
	struct address old_http = http->wanted;

	if (!move_listener(http, "http", &config->http))
		return false;
	if (!move_listener(socket_server_get_listener(daemon->socket), "socket", &config->socket)) {
		move_listener(http, "http", &old_http);
		return false;
	}

	gid_t group = config->socket_group == (gid_t)-1 ? getegid() : config->socket_group;

	if (config->socket.length && lchown(config->socket.local.sun_path, (uid_t)-1, group))
		log_warning(
			"cannot give the socket to socket_group: %s; the daemon must be a member",
			strerror(errno));
	return true;
}

static void restore(void *store, struct display *display)
{
	store_restore(store, display);
}

/* The start text goes last, since it is brief if the display has anything else to show. */
static void fill_displays(struct daemon *daemon, const struct config *config)
{
	struct display *display;

	store_remember(daemon->store, config);
	displays_apply(daemon->ops.displays, config, restore, daemon->store);
	feeds_apply(&daemon->feeds, config);
	DISPLAYS_FOREACH (display, daemon->ops.displays) {
		if (!daemon->config ||
		    !config_find_display(daemon->config, display_get_name(display)))
			greetings_show_start(&daemon->ops, display);
	}
}

bool daemon_apply(struct daemon *daemon, struct config *config)
{
	struct config *old = daemon->config;

	/* Before any line is touched, so that a second instance leaves the first one alone. */
	if (!move_listeners(daemon, config)) {
		config_free(config);
		return false;
	}

	http_server_apply(daemon->http, config);
	if (!old)
		daemon->store = store_new(&daemon->ops, daemon->loop, config->state_dir);
	else if (strcmp(old->state_dir, config->state_dir) != 0)
		store_move(daemon->store, config->state_dir);

	fill_displays(daemon, config);
	displays_start(daemon->ops.displays, config->realtime_priority);
	daemon->mqtt = mqtt_apply(daemon->mqtt, config, &daemon->ops, daemon->loop);
	daemon->config = config;
	config_free(old);

	if (!config->display_count)
		log_info("no display is configured yet: add one to %s",
			 daemon->ops.status.config_path);
	return true;
}
