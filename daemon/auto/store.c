#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "auto/pace.h"
#include "auto/snapshot.h"
#include "auto/state-file.h"
#include "auto/store.h"
#include "base/filewriter.h"
#include "base/log.h"
#include "base/textfile.h"
#include "base/timer.h"

#define FILE_BYTES_MAX ((size_t)DISPLAYS_MAX * (SCREENS_MAX + ALERTS_MAX) * REQUEST_BYTES_MAX)
#define SET_ASIDE_MAX 10
#define POLL_NS (NS_PER_S / 4)
#define EXIT_SECONDS 5

struct store {
	struct ops *ops;
	char path[PATH_MAX + sizeof("/state.json")];
	/* By name, as text: the snapshots of displays that are not running. */
	json_t *snapshots;
	/* The wall time at which the file was written, as it was found. */
	uint64_t saved_on;
	/* Of what the file holds; 0 if that is not known. */
	uint64_t hash;

	struct pace pace;
	struct timer timer;
	struct file_writer *writer;
};

static void plan_save(struct store *store, const char *part)
{
	if (!store->path[0])
		return;

	pace_note_change(&store->pace, part, tm16_clock_now());
	/* Under a sensor the time keeps moving away, and the timer need not follow each move. */
	timer_set(&store->timer, min_u64(store->timer.deadline, pace_get_due(&store->pace)));
}

static void on_change(void *store, const char *display, const char *part)
{
	char name[2 * TM16_NAME_SIZE];

	tm16_format(name, sizeof(name), "%s %s", display, part);
	plan_save(store, name);
}

static void write_anew(struct store *store)
{
	store->hash = 0;
	plan_save(store, "the file");
}

/* The first ones are kept; only the last name is used again. */
static void set_aside(struct store *store, bool stays, const char *why)
{
	char aside[sizeof(store->path) + 32];

	for (unsigned i = 1; i <= SET_ASIDE_MAX; i++) {
		tm16_format(aside, sizeof(aside), "%s.damaged-%u", store->path, i);
		if (access(aside, F_OK))
			break;
	}

	/* A file that is of some use keeps its name too, until a new one replaces it. */
	if (stays)
		(void)unlink(aside);
	if ((stays ? link(store->path, aside) : rename(store->path, aside)) == 0)
		log_warning("cannot use all of %s: %s; it is set aside as %s", store->path, why,
			    aside);
	else
		log_warning("cannot use all of %s: %s", store->path, why);
}

static void load(struct store *store)
{
	struct buffer text = { 0 };
	struct stat status;
	int ret = store->path[0] ? file_read(&text, store->path, FILE_BYTES_MAX) : -ENOENT;
	const char *problem = ret ? strerror(-ret)
				  : state_file_read(&text, store->snapshots, store->ops->retained);

	if (!problem && stat(store->path, &status) == 0)
		store->saved_on = (uint64_t)status.st_mtime * NS_PER_S;
	if (problem && ret != -ENOENT && ret != -ENOTDIR)
		set_aside(store, false, problem);

	/* No file is as good as one that has nothing. */
	if (problem) {
		buffer_free(&text);
		state_file_write(&text, store->ops, store->snapshots);
	}
	store->hash = buffer_hash(&text);
	buffer_free(&text);
}

/* Case is ignored, but an older file may have a name in two spellings. The exact one wins. */
static json_t *take_snapshot(struct store *store, const char *display)
{
	json_t *taken = json_incref(json_object_get(store->snapshots, display)), *snapshot;
	const char *name;
	void *next;

	json_object_foreach_safe (store->snapshots, next, name, snapshot) {
		if (strcasecmp(name, display) != 0)
			continue;
		if (!taken)
			taken = json_incref(snapshot);
		json_object_del(store->snapshots, name);
	}
	return taken;
}

void store_restore(struct store *store, struct display *display)
{
	struct events *events = displays_get_events(store->ops->displays);
	json_t *snapshot = take_snapshot(store, display_get_name(display));
	struct refusal refusal;
	char why[512];

	if (!snapshot)
		return;

	events_watch_changes(events, NULL, NULL);
	if (snapshot_restore(store->ops, display, json_string_value(snapshot), store->saved_on,
			     &refusal)) {
		/* Nothing is written unless this has made a difference, as to a countdown. */
		plan_save(store, NULL);
	} else {
		tm16_format(why, sizeof(why), "display %s: %s", display_get_name(display),
			    refusal.message);
		set_aside(store, true, why);
		write_anew(store);
	}
	events_watch_changes(events, on_change, store);
	json_decref(snapshot);
}

void store_remember(struct store *store, const struct config *config)
{
	const struct display *display;

	DISPLAYS_FOREACH (display, store->ops->displays) {
		struct buffer text = { 0 };

		if (config_find_display(config, display_get_name(display)))
			continue;

		snapshot_write(&text, display, moment_now());
		if (strcmp(text.data, SNAPSHOT_EMPTY) != 0)
			json_put(store->snapshots, display_get_name(display),
				 json_string_nocheck(text.data));
		buffer_free(&text);
	}
}

static void start_writing(struct store *store)
{
	struct buffer text = { 0 };
	bool runs_on = state_file_write(&text, store->ops, store->snapshots);
	uint64_t hash = buffer_hash(&text);

	if (store->path[0] && hash != store->hash)
		store->writer = file_writer_start(store->path, text.data);
	else
		buffer_free(&text);

	store->hash = hash;
	pace_note_save(&store->pace, store->writer, tm16_clock_now());
	if (runs_on)
		plan_save(store, NULL);
}

/* Returns false if the writer is stuck. */
static bool finish_writing(struct store *store)
{
	struct status *status = &store->ops->status;
	int ret = file_writer_finish(store->writer, EXIT_SECONDS);

	store->writer = NULL;
	if (ret && !status->state_error)
		log_warning("cannot save the state to %s: %s; the display carries on", store->path,
			    ret == -EINPROGRESS ? "the disk does not answer" : strerror(-ret));
	if (!ret && status->state_error)
		log_info("the state is being saved again");
	if (ret)
		write_anew(store);

	status->state_error = ret;
	status->state_writes += !ret;
	return ret != -EINPROGRESS;
}

static void on_timer(void *data)
{
	struct store *store = data;
	uint64_t now = tm16_clock_now();

	if (store->writer && file_writer_is_done(store->writer))
		finish_writing(store);
	if (!store->writer && now >= pace_get_due(&store->pace))
		start_writing(store);
	timer_set(&store->timer, store->writer ? now + POLL_NS : pace_get_due(&store->pace));
}

static void set_path(struct store *store, const char *directory)
{
	tm16_format(store->path, sizeof(store->path), "%s%s", directory,
		    directory[0] ? "/state.json" : "");
}

void store_move(struct store *store, const char *directory)
{
	set_path(store, directory);
	store->pace = (struct pace){ 0 };
	store->ops->status.state_error = 0;
	write_anew(store);
}

struct store *store_new(struct ops *ops, sd_event *loop, const char *directory)
{
	struct store *store = must(calloc(1, sizeof(*store)));

	store->ops = ops;
	store->snapshots = json_object();
	set_path(store, directory);
	load(store);
	timer_init(&store->timer, loop, on_timer, store);
	events_watch_changes(displays_get_events(ops->displays), on_change, store);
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

	events_watch_changes(displays_get_events(store->ops->displays), NULL, NULL);
	timer_finish(&store->timer);
	json_decref(store->snapshots);
	free(store);
}
