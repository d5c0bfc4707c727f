#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/log.h"
#include "display/displays.h"

struct displays {
	sd_event *loop;
	struct events *events;
	struct buses *buses;
	struct display *items[DISPLAYS_MAX];
	size_t count;
};

int displays_new(struct displays **out, sd_event *loop)
{
	struct buses *buses;
	int ret = buses_new(&buses, loop);

	if (ret)
		return ret;

	*out = must(malloc(sizeof(**out)));
	**out = (struct displays){ loop, events_new(loop), buses };
	return 0;
}

void displays_free(struct displays *displays)
{
	if (!displays)
		return;

	buses_free(displays->buses);
	for (size_t i = 0; i < displays->count; i++)
		display_free(displays->items[i]);
	events_free(displays->events);
	free(displays);
}

void displays_apply(struct displays *displays, const struct config *config,
		    void (*on_new)(void *data, struct display *display), void *data)
{
	struct displays old = *displays;
	bool is_new[DISPLAYS_MAX];

	buses_prune(displays->buses, config);
	displays->count = config->display_count;
	for (size_t i = 0; i < config->display_count; i++) {
		struct display *display = displays_find(&old, config->displays[i]->name);

		is_new[i] = !display;
		if (display)
			display_reconfigure(display, config->displays[i],
					    old.count == displays->count &&
						    display != old.items[i]);
		else
			display =
				display_new(config->displays[i], displays->loop, displays->events);
		displays->items[i] = display;
	}

	for (size_t i = 0; i < old.count; i++) {
		const char *name = display_get_name(old.items[i]);

		if (displays_find(displays, name))
			continue;

		events_emit(displays->events, EVENT_REMOVED, name, moment_now().wall,
			    json_object());
		display_free(old.items[i]);
	}

	for (size_t i = 0; i < config->display_count; i++) {
		if (is_new[i] && on_new)
			on_new(data, displays->items[i]);
	}
}

void displays_start(struct displays *displays, unsigned realtime_priority)
{
	buses_populate(displays->buses, displays->items, displays->count, realtime_priority);
}

struct display *displays_get(const struct displays *displays, size_t index)
{
	return index < displays->count ? displays->items[index] : NULL;
}

struct display *displays_find(const struct displays *displays, const char *name)
{
	for (size_t i = 0; i < displays->count; i++) {
		if (strcasecmp(display_get_name(displays->items[i]), name) == 0)
			return displays->items[i];
	}
	return NULL;
}

struct events *displays_get_events(const struct displays *displays)
{
	return displays->events;
}

struct buses *displays_get_buses(const struct displays *displays)
{
	return displays->buses;
}
