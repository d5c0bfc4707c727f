/* The operations that only read. */
#include <limits.h>
#include <string.h>
#include <unistd.h>
#include <unistr.h>

#include "ops/private.h"

static bool run_get(struct request *request)
{
	display_add_state(request->display, NULL, request->reply);
	return true;
}

static bool run_list(struct request *request)
{
	json_t *displays = json_array();
	const struct display *display;

	DISPLAYS_FOREACH (display, request->ops->displays) {
		json_t *state = json_object();

		display_add_state(display, NULL, state);
		json_array_append_new(displays, state);
	}
	json_put(request->reply, "displays", displays);
	return true;
}

/* The kernel takes any bytes as a host name, and JSON does not. */
static json_t *get_host(void)
{
	char name[HOST_NAME_MAX + 1] = "";

	gethostname(name, sizeof(name) - 1);
	return json_string(u8_check((const uint8_t *)name, strlen(name)) ? "" : name);
}

static bool run_health(struct request *request)
{
	const struct buses *buses = displays_get_buses(request->ops->displays);
	const struct status *status = &request->ops->status;
	json_t *reply = request->reply, *displays = json_object();
	const struct display *display;
	bool all_online = true;

	DISPLAYS_FOREACH (display, request->ops->displays) {
		json_put(displays, display_get_name(display),
			 json_boolean(display_get_status(display)->online));
		all_online = all_online && display_get_status(display)->online;
	}

	json_put(reply, "status",
		 json_string(all_online && !status->state_error ? "ok" : "degraded"));
	json_put(reply, "version", json_string(TM16D_VERSION));
	json_put(reply, "host", get_host());
	json_put(reply, "uptime",
		 json_real(seconds_from_ns(tm16_clock_now() - status->started_at)));
	json_put(reply, "scheduling",
		 json_string(buses_are_realtime(buses) ? "SCHED_FIFO" : "SCHED_OTHER"));
	json_put(reply, "memory_locked", json_boolean(buses_locked_memory(buses)));
	if (status->broker != BROKER_NONE)
		json_put(reply, "mqtt_connected", json_boolean(status->broker == BROKER_CONNECTED));
	if (status->state_error)
		json_put(reply, "state_error", json_string(strerror(-status->state_error)));
	json_put(reply, "displays", displays);
	return true;
}

static bool has_key(const struct request *request, const char *name)
{
	const struct display *display;

	DISPLAYS_FOREACH (display, request->ops->displays) {
		if ((!request->display || request->display == display) &&
		    tm16_keymap_find(&display_get_config(display)->panel.keys, name) >= 0)
			return true;
	}
	return false;
}

/* Says why a subscriber would wait for keys in vain, or returns NULL. */
static json_t *doubt_keys(const struct request *request)
{
	const struct display *display;
	bool any = false;

	DISPLAYS_FOREACH (display, request->ops->displays) {
		const struct display_config *config = display_get_config(display);

		if (request->display && request->display != display)
			continue;
		if (config->panel.keys.left_out)
			return json_sprintf("display %s " TM16_KEYS_LEFT_OUT, config->name);
		any = any || config->panel.keys.mask;
	}
	return any ? NULL
		   : json_string("no keys are scanned: that takes a chip with keys, dout or dio, "
				 "and no keys = no");
}

static bool run_subscribe(struct request *request)
{
	struct events *events = displays_get_events(request->ops->displays);
	const json_t *key;
	size_t i;

	if (!request->subscription)
		return refuse(&request->refusal, REFUSAL_UNSUPPORTED,
			      "subscribe needs a stream: use the socket or /v1/events");

	json_t *doubt = doubt_keys(request);

	json_array_foreach (json_object_get(request->args, "keys"), i, key) {
		if (has_key(request, json_string_value(key)))
			continue;

		refusal_set(&request->refusal, REFUSAL_BAD_ARGUMENT,
			    "keys names \"%s\", which is no key; %s", json_string_value(key),
			    doubt ? json_string_value(doubt) : "describe lists them");
		json_decref(doubt);
		return false;
	}

	const json_t *kinds = json_object_get(request->args, "events");

	/* Only one who asks for keys alone has nothing else to wait for. */
	if (doubt && json_array_size(kinds) == 1 &&
	    strcmp(json_string_value(json_array_get(kinds, 0)), "key") == 0)
		json_put(request->reply, "warnings", json_pack("[O]", doubt));
	json_decref(doubt);

	subscription_start(request->subscription, events, request->args);
	json_put(request->reply, "seq", json_integer((json_int_t)events_get_seq(events)));
	return true;
}

const struct handler query_handlers[] = {
	{ "get", run_get },
	{ "list", run_list },
	{ "describe", run_describe },
	{ "health", run_health },
	{ "trace", run_trace },
	{ "subscribe", run_subscribe },
	{ 0 },
};
