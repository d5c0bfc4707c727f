#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/embedded.h"
#include "demo.h"
#include "terminal/draw.h"

static bool is_free(const struct address *address)
{
	int fd = socket(address->any.sa_family, SOCK_STREAM | SOCK_CLOEXEC, 0);

	if (fd < 0)
		return false;

	setsockopt(fd, SOL_SOCKET, SO_REUSEADDR, &(int){ 1 }, sizeof(int));

	bool bound = bind(fd, &address->any, address->length) == 0;

	close(fd);
	return bound;
}

struct config *demo_load_config(struct config_error *error)
{
	const struct embedded_file *file = embedded_find(embedded_data, "demo.conf");
	const char *runtime_dir = getenv("XDG_RUNTIME_DIR");
	struct buffer text = { 0 };
	char path[PATH_MAX];

	buffer_append(&text, file->data, file->size);

	struct config *config = config_parse(file->name, &text, error);

	buffer_free(&text);
	if (!config)
		return NULL;

	/* tm16ctl looks in the same places. */
	if (runtime_dir && runtime_dir[0])
		tm16_format(path, sizeof(path), "%s/tm16d-demo.sock", runtime_dir);
	else
		tm16_format(path, sizeof(path), "/tmp/tm16d-demo-%u.sock", (unsigned)getuid());
	address_from_path(&config->socket, path);

	if (!is_free(&config->http))
		config->http.ipv4.sin_port = 0;
	return config;
}

static void write_out(void *file, const char *bytes, size_t length)
{
	fwrite(bytes, 1, length, file);
}

/* A simulated display is drawn as its chip model decoded the pins. */
static int draw_display(const struct display *display, bool terminal)
{
	const struct tm16_panel *panel = &display_get_config(display)->panel;
	const struct tm16_wiring *wiring = &panel->wiring;
	const struct display_status *status = display_get_status(display);
	const struct screen *shown = display_get_screens(display)->shown;
	const json_t *warnings = shown && !shown->stale ? shown->content->warnings : NULL;
	const struct sim_view *sim = &status->sim;
	bool simulated = panel->port.simulated;
	const struct tm16_frame *sent = &status->order.frame;
	const uint8_t *ram = simulated ? sim->driven : sent->ram;
	struct tm16_look look = {
		.name = display_get_name(display),
		.chip = panel->chip->name,
		.kind = tm16_kind_names[wiring->kind],
		.text = status->picture.text,
		.simulated = simulated,
		.on = simulated ? sim->on : sent->on,
		.brightness = (int)(simulated && sim->on ? sim->brightness : sent->brightness),
		.digits = (int)wiring->cell_count,
		.rows = (int)wiring->rows,
		.colon_after = (int)wiring->colon_after,
		.led_count = wiring->led_count,
		.fault = status->online ? NULL : status->fault,
		.bus_fault = simulated ? sim->last_fault : NULL,
		.warning_count = min_u64(json_array_size(warnings), TM16_LOOK_WARNINGS_MAX),
	};

	tm16_wiring_read_back(wiring, ram, look.segments);
	look.colon = look.colon_after && look.segments[look.colon_after - 1] & TM16_CELL_COLON;
	for (size_t i = 0; i < look.led_count; i++) {
		look.leds[i].name = wiring->leds[i].name;
		look.leds[i].on = tm16_ram_get(ram, wiring->leds[i].bit) ||
				  (!simulated && display_get_settings(display)->leds[i].blink);
	}
	for (size_t i = 0; i < look.warning_count; i++)
		look.warnings[i] = json_string_value(json_array_get(warnings, i));
	return tm16_draw_look(&look, terminal, write_out, stdout);
}

static void draw(struct demo *demo)
{
	const struct display *display;

	if (demo->terminal && demo->lines_drawn)
		printf("\033[%dA", demo->lines_drawn);

	demo->lines_drawn = 1;
	DISPLAYS_FOREACH (display, demo->daemon->ops.displays)
		demo->lines_drawn += draw_display(display, demo->terminal);
	printf("%s%s\n", demo->last_key, demo->terminal ? "\033[J" : "");
	(void)fflush(stdout);
}

static void on_events(void *data)
{
	struct demo *demo = data;
	const struct event *event;

	while ((event = subscription_next(&demo->subscription))) {
		if (event->type == EVENT_KEY)
			tm16_format(demo->last_key, sizeof(demo->last_key), "key: %s %s %s",
				    event->display, event->key, event->action);
	}
	draw(demo);
}

static void print_hints(const struct daemon *daemon)
{
	const struct address *bound = &http_server_get_listener(daemon->http)->bound;
	char address[ADDRESS_TEXT_SIZE];

	printf("\nThis is what a model of the chip decodes from its pins. Ctrl-C stops it.\n");
	if (bound->length) {
		address_format(bound, address);
		printf("Open http://%s/ in a browser, or try in another terminal:\n\n"
		       "  curl -d 12.34 %s/v1/text\n"
		       "  curl -d 'HELLO THERE' %s/v1/text\n"
		       "  curl -d 0 %s/v1/brightness\n"
		       "  curl -d ks1k1 %s/v1/press\n"
		       "  curl -N %s/v1/events\n",
		       address, address, address, address, address, address);
	}
	printf("\n");
}

void demo_start(struct demo *demo, struct daemon *daemon)
{
	*demo = (struct demo){ daemon, { on_events, demo }, isatty(STDOUT_FILENO) };
	print_hints(daemon);
	subscription_start(&demo->subscription, displays_get_events(daemon->ops.displays), NULL);
	draw(demo);
}

void demo_stop(struct demo *demo)
{
	subscription_stop(&demo->subscription);
}
