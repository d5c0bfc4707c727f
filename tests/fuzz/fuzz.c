#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>

#include "auto/snapshot.h"
#include "display/private.h"
#include "fuzz.h"

static const char displays[] = "[display a]\nbackend = sim\nchip = tm1623c\ncolon = 5:1\n"
			       "led.x = 5:2\nnight = 22:00-07:00\n"
			       "[display b]\nbackend = sim\nboard = tm1640-16x8\n"
			       "[display c]\nbackend = sim\nchip = tm1624\nkind = 14-segment\n"
			       "digits = 1\n";

static char directory[PATH_MAX];

void require(bool condition, const char *what)
{
	if (condition)
		return;

	fprintf(stderr, "not so: %s\n", what);
	abort();
}

/* A display sends no state events until its bus has reported. */
static void pretend_report(void *data, struct display *display)
{
	display->has_reported = true;
}

void fuzz_daemon_init(struct daemon *daemon)
{
	static struct config *config;
	struct config_error error;
	struct buffer text = { 0 };

	buffer_append_string(&text, displays);
	if (!config)
		config = config_parse("fuzz.conf", &text, &error);
	buffer_free(&text);

	*daemon = (struct daemon){ .config = must(config), .ops.status.config_path = "fuzz.conf" };
	require(sd_event_new(&daemon->loop) >= 0 &&
			!displays_new(&daemon->ops.displays, daemon->loop),
		"the loop starts");
	displays_apply(daemon->ops.displays, config, pretend_report, NULL);
}

void fuzz_daemon_finish(struct daemon *daemon)
{
	daemon->config = NULL;
	displays_free(daemon->ops.displays);
	sd_event_unref(daemon->loop);
}

static json_t *through_text(json_t *value)
{
	struct buffer text = { 0 };
	struct refusal refusal;

	json_write(&text, value);

	json_t *copy = json_parse(text.data, text.length, NULL, &refusal);

	require(json_equal(value, copy), "jansson reads back what we write");
	buffer_free(&text);
	json_decref(value);
	return copy;
}

static void exercise_screen(const struct screen *screen, const struct tm16_wiring *wiring)
{
	struct moment now = moment_now();
	struct picture picture;

	for (uint64_t step = 1; step < 1000 * NS_PER_S; step *= 37) {
		now.steady += step;
		now.wall += step;

		struct view view = screen_get_view(screen, wiring, now);

		content_draw(screen->content, &view, &picture);
		require(picture.changes_at > now.steady, "a picture changes in the future");
	}
}

void fuzz_daemon_exercise(struct daemon *daemon)
{
	struct display *display;

	DISPLAYS_FOREACH (display, daemon->ops.displays) {
		json_t *state = json_object();
		struct buffer snapshot = { 0 };
		struct refusal refusal;

		for (size_t n = 0; n < display->screens.count; n++)
			exercise_screen(display->screens.items[n], &display->config->panel.wiring);
		display_add_state(display, NULL, state);
		json_decref(through_text(state));

		snapshot_write(&snapshot, display, moment_now());
		screens_clear(&display->screens);
		require(snapshot_restore(&daemon->ops, display, snapshot.data, 0, &refusal),
			refusal.message);
		buffer_free(&snapshot);
	}
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *where)
{
	return remove(path);
}

static void remove_directory(void)
{
	nftw(directory, remove_entry, 4, FTW_DEPTH | FTW_PHYS);
}

const char *fuzz_directory(void)
{
	const char *parent = getenv("TMPDIR");

	if (directory[0])
		return directory;

	tm16_format(directory, sizeof(directory), "%s/tm16d-fuzz-XXXXXX", parent ? parent : "/tmp");
	require(mkdtemp(directory), "a directory can be made");
	atexit(remove_directory);
	return directory;
}

void fuzz_write_file(const char *name, const void *data, size_t size)
{
	char path[PATH_MAX + NAME_MAX];

	tm16_format(path, sizeof(path), "%s/%s", fuzz_directory(), name);

	FILE *file = must(fopen(path, "w"));

	require(fwrite(data, 1, size, file) == size, "a file can be written");
	fclose(file);
}
