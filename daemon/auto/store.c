#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "auto/snapshot.h"
#include "auto/store.h"
#include "base/filewriter.h"
#include "base/log.h"
#include "base/textfile.h"
#include "base/timer.h"

#define FORMAT_VERSION 1
#define FILE_BYTES_MAX ((size_t)DISPLAYS_MAX * SCREENS_MAX * REQUEST_BYTES_MAX)
#define SET_ASIDE_MAX 10

#define WRITE_INTERVAL_NS (10 * NS_PER_S)
/* Changes tend to come in bursts, and one write can take them all. */
#define SETTLE_NS (NS_PER_S / 2)
#define POLL_NS (NS_PER_S / 4)
#define EXIT_SECONDS 5

struct store {
	struct ops *ops;
	char path[PATH_MAX + sizeof("/state.json")];
	/* A snapshot for each display's name, also of displays that are no longer configured. */
	json_t *snapshots;
	/* What the file holds, as far as we know. */
	struct buffer written;

	struct subscription subscription;
	struct timer timer;
	struct file_writer *writer;
	uint64_t may_write_at;
	bool failing;
};

static void compose(const struct store *store, struct buffer *text)
{
	json_t *whole =
		json_pack("{s:i, s:O}", "version", FORMAT_VERSION, "displays", store->snapshots);

	json_write_exact(text, whole);
	buffer_append(text, "\n", 1);
	json_decref(whole);
}

static void look_soon(void *data)
{
	struct store *store = data;

	if (store->path[0] && store->timer.deadline == NEVER)
		timer_set(&store->timer,
			  max_u64(tm16_clock_now() + SETTLE_NS, store->may_write_at));
}

/* The first ones are kept; only the last name is used again. */
static void set_aside(struct store *store, const char *why)
{
	char aside[sizeof(store->path) + 32];

	for (unsigned i = 1; i <= SET_ASIDE_MAX; i++) {
		tm16_format(aside, sizeof(aside), "%s.damaged-%u", store->path, i);
		if (access(aside, F_OK))
			break;
	}

	if (rename(store->path, aside) == 0)
		log_warning("cannot use all of %s: %s; it is set aside as %s", store->path, why,
			    aside);
	else
		log_warning("cannot use all of %s: %s", store->path, why);
}

static json_t *parse_file(const struct buffer *text, struct refusal *refusal)
{
	json_t *whole = json_parse(text->data, text->length, NULL, refusal);
	json_t *snapshots = json_object_get(whole, "displays");

	if (whole && json_integer_value(json_object_get(whole, "version")) != FORMAT_VERSION) {
		refusal_set(refusal, REFUSAL_BAD_REQUEST, "its format is not version %d",
			    FORMAT_VERSION);
		snapshots = NULL;
	} else if (whole && !json_is_object(snapshots)) {
		refusal_set(refusal, REFUSAL_BAD_REQUEST, "it has no displays");
		snapshots = NULL;
	}

	json_incref(snapshots);
	json_decref(whole);
	return snapshots;
}

static void load(struct store *store)
{
	struct buffer text = { 0 };
	struct refusal refusal;
	int ret = store->path[0] ? file_read(&text, store->path, FILE_BYTES_MAX) : -ENOENT;

	if (!ret)
		store->snapshots = parse_file(&text, &refusal);
	if (!store->snapshots && ret != -ENOENT && ret != -ENOTDIR)
		set_aside(store, ret ? strerror(-ret) : refusal.message);
	if (!store->snapshots)
		store->snapshots = json_object();

	buffer_free(&text);
	compose(store, &store->written);
}

void store_restore(struct store *store, struct display *display)
{
	const char *name = display_get_name(display);
	const json_t *snapshot = json_object_get(store->snapshots, name);
	struct refusal refusal;
	char why[512];

	if (!snapshot || snapshot_restore(store->ops, display, snapshot, &refusal))
		return;

	tm16_format(why, sizeof(why), "display %s: %s", name, refusal.message);
	set_aside(store, why);
	buffer_free(&store->written);
	look_soon(store);
}

void store_remember(struct store *store)
{
	const struct display *display;

	DISPLAYS_FOREACH (display, store->ops->displays) {
		json_t *snapshot = snapshot_take(display, moment_now());

		if (json_array_size(snapshot))
			json_object_set(store->snapshots, display_get_name(display), snapshot);
		else
			json_object_del(store->snapshots, display_get_name(display));
		json_decref(snapshot);
	}
}

static void start_writing(struct store *store)
{
	struct buffer text = { 0 };

	store_remember(store);
	compose(store, &text);
	if (store->path[0] && (!store->written.data || strcmp(text.data, store->written.data) != 0))
		store->writer = file_writer_start(store->path, text.data);

	buffer_free(&store->written);
	store->written = text;
}

/* Returns false if the writer is stuck. */
static bool finish_writing(struct store *store)
{
	int ret = file_writer_finish(store->writer, EXIT_SECONDS);

	store->writer = NULL;
	if (ret && !store->failing)
		log_warning("cannot save the state to %s: %s; the display carries on", store->path,
			    strerror(-ret));
	if (!ret && store->failing)
		log_info("the state is being saved again");
	if (ret)
		buffer_free(&store->written);
	store->failing = ret;
	return ret != -ETIMEDOUT;
}

static void on_timer(void *data)
{
	struct store *store = data;
	uint64_t now = tm16_clock_now();

	if (!store->writer) {
		start_writing(store);
		if (store->writer)
			store->may_write_at = now + WRITE_INTERVAL_NS;
	} else if (file_writer_is_done(store->writer)) {
		/* Changes that came meanwhile found the timer taken. */
		finish_writing(store);
		look_soon(store);
	}

	if (store->writer)
		timer_set(&store->timer, now + POLL_NS);
}

static void set_path(struct store *store, const char *directory)
{
	tm16_format(store->path, sizeof(store->path), "%s%s", directory,
		    directory[0] ? "/state.json" : "");
}

void store_move(struct store *store, const char *directory)
{
	set_path(store, directory);
	buffer_free(&store->written);
	look_soon(store);
}

struct store *store_new(struct ops *ops, sd_event *loop, const char *directory)
{
	struct store *store = must(calloc(1, sizeof(*store)));

	store->ops = ops;
	set_path(store, directory);
	load(store);
	timer_init(&store->timer, loop, on_timer, store);

	/* Whatever is worth saving makes an event. We need not read it. */
	store->subscription = (struct subscription){ look_soon, store };
	subscription_start(&store->subscription, displays_get_events(ops->displays), NULL);
	return store;
}

void store_free(struct store *store)
{
	if (!store)
		return;

	if (!store->writer || finish_writing(store))
		start_writing(store);
	if (store->writer)
		finish_writing(store);

	subscription_stop(&store->subscription);
	timer_finish(&store->timer);
	json_decref(store->snapshots);
	buffer_free(&store->written);
	free(store);
}
