#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/embedded.h"
#include "demo.h"
#include "draw.h"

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

static void draw(struct demo *demo)
{
	const struct display *display;

	if (demo->terminal && demo->lines_drawn)
		printf("\033[%dA", demo->lines_drawn);

	demo->lines_drawn = 1;
	DISPLAYS_FOREACH (display, demo->daemon->ops.displays) {
		json_t *state = json_object();

		display_add_state(display, NULL, state);
		demo->lines_drawn += draw_display(stdout, state, demo->terminal);
		json_decref(state);
	}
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
