/* Keeps a picture of one display up to date. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/connection.h"
#include "base/outage.h"
#include "commands/commands.h"
#include "commands/picture.h"

struct view {
	/* The last picture, and its height. */
	char *picture;
	int lines;
};

static enum status redraw(struct view *view, const json_t *state)
{
	bool terminal = output_is_terminal();
	char *picture = NULL;
	size_t size;
	FILE *memory = open_memstream(&picture, &size);
	int lines = memory ? draw_display(memory, state, terminal) : 0;

	if (!memory || fclose(memory) != 0) {
		complain("out of memory");
		free(picture);
		return STATUS_REFUSED;
	}
	if (!view->picture || strcmp(picture, view->picture) != 0) {
		if (terminal && view->lines > 0)
			printf("\r\033[%dA", view->lines);
		fputs(picture, stdout);
		fputs(terminal ? "\033[J" : "\n", stdout);
	}
	free(view->picture);
	*view = (struct view){ picture, lines };
	return STATUS_OK;
}

static enum status show(const struct invocation *inv, struct view *view, const json_t *state)
{
	if (!inv->json)
		return redraw(view, state);
	output_json(state);
	return STATUS_OK;
}

static enum status fetch_and_show(const struct invocation *inv, struct view *view)
{
	json_t *state = NULL;
	enum status status = connection_request(inv, inv->request, NULL, &state);

	if (status == STATUS_OK)
		status = show(inv, view, state);
	json_decref(state);
	return status;
}

/* A subscription that names no display follows them all, so ask which one is meant. */
static enum status subscribe(const struct invocation *inv, struct connection **conn)
{
	json_t *state;
	enum status status = connection_request(inv, inv->request, NULL, &state);

	if (status != STATUS_OK)
		return status;

	json_t *request = json_pack("{ss ss ss}", "op", "subscribe", "events", "state,online",
				    "display", field(state, "name"));

	status = connection_request(inv, request, conn, NULL);
	json_decref(request);
	json_decref(state);
	return status;
}

static enum status watch_connection(const struct invocation *inv)
{
	struct connection *conn = NULL;
	struct view view = { 0 };

	/* Subscribe first, so that no change falls between the first picture and the events. */
	enum status status = subscribe(inv, &conn);

	if (status == STATUS_OK)
		status = fetch_and_show(inv, &view);
	while (status == STATUS_OK) {
		json_t *event = NULL;

		status = connection_next_event(conn, &event);
		if (status == STATUS_OK && field_is(event, "event", "state"))
			status = show(inv, &view, event);
		else if (status == STATUS_OK)
			status = fetch_and_show(inv, &view);
		json_decref(event);
	}
	free(view.picture);
	connection_close(conn);
	return status;
}

enum status run_watch(struct invocation *inv)
{
	struct outage outage = { .watches_stdout = true };
	bool reconnect = false;
	enum status status = invocation_take_switch(inv, "reconnect", &reconnect);

	if (status != STATUS_OK)
		return status;
	json_object_set_new(inv->request, "op", json_string("get"));

	inv->outage = reconnect ? &outage : NULL;
	do
		status = watch_connection(inv);
	while (outage_wait(inv->outage));
	inv->outage = NULL;
	return status;
}
