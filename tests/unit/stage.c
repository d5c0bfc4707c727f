/* The linker's --wrap sends the daemon's calls to the functions here; see meson.build. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "auto/store.h"
#include "base/filewriter.h"
#include "base/textfile.h"
#include "base/timer.h"
#include "stage.h"

#define WRAPS(name) __asm__("__wrap_" #name)
#define TIMERS_MAX 8
#define FILE_BYTES_MAX 1048576

struct moment stage_now;
struct ops stage_ops;

static struct timer *timers[TIMERS_MAX];
static char directory[PATH_MAX], path[PATH_MAX + 16];
static struct config *config;
static struct store *store;
static sd_event *loop;

int read_clock(clockid_t clock, struct timespec *time) WRAPS(clock_gettime);
/* This is its name on a 32-bit system with a 64-bit time_t. */
int read_clock_64(clockid_t clock, struct timespec *time) WRAPS(__clock_gettime64);
void wait_briefly(uint64_t deadline) WRAPS(tm16_clock_wait);
void add_timer(struct timer *timer, sd_event *unused, void (*expired)(void *data), void *data)
	WRAPS(timer_init);
void remove_timer(struct timer *timer) WRAPS(timer_finish);
void set_timer(struct timer *timer, uint64_t deadline) WRAPS(timer_set);
int skip_sync(int fd) WRAPS(fsync);
bool await_writer(struct file_writer *writer) WRAPS(file_writer_is_done);
bool writer_is_done(struct file_writer *writer) __asm__("__real_file_writer_is_done");

int read_clock(clockid_t clock, struct timespec *time)
{
	uint64_t ns = clock == CLOCK_MONOTONIC ? stage_now.steady : stage_now.wall;

	*time = (struct timespec){ .tv_sec = (time_t)(ns / NS_PER_S),
				   .tv_nsec = (long)(ns % NS_PER_S) };
	return 0;
}

int read_clock_64(clockid_t clock, struct timespec *time)
{
	return read_clock(clock, time);
}

void wait_briefly(uint64_t deadline)
{
	usleep(50);
}

static struct timer **find_timer(const struct timer *timer)
{
	for (size_t i = 0; i < TIMERS_MAX; i++) {
		if (timers[i] == timer)
			return &timers[i];
	}
	abort();
}

void add_timer(struct timer *timer, sd_event *unused, void (*expired)(void *data), void *data)
{
	*timer = (struct timer){ .deadline = NEVER, .expired = expired, .data = data };
	*find_timer(NULL) = timer;
}

void remove_timer(struct timer *timer)
{
	*find_timer(timer) = NULL;
}

void set_timer(struct timer *timer, uint64_t deadline)
{
	timer->deadline = deadline;
}

int skip_sync(int fd)
{
	return 0;
}

/* The disk takes none of our time, so a run does not depend on the machine. */
bool await_writer(struct file_writer *writer)
{
	while (!writer_is_done(writer))
		wait_briefly(0);
	return true;
}

bool stage_step(uint64_t end)
{
	struct timer *first = NULL;

	for (size_t i = 0; i < TIMERS_MAX; i++) {
		if (timers[i] && timers[i]->deadline <= (first ? first->deadline : end))
			first = timers[i];
	}

	uint64_t time = max_u64(stage_now.steady, first ? first->deadline : end);

	stage_now = (struct moment){ time, stage_now.wall + time - stage_now.steady };
	if (first) {
		first->deadline = NEVER;
		first->expired(first->data);
	}
	return first;
}

static void restore(void *data, struct display *display)
{
	store_restore(store, display);
}

void stage_reload(void)
{
	struct config *old = config;
	struct config_error error;
	struct buffer text = { 0 };

	buffer_append_string(&text, "[display a]\nbackend = sim\nchip = tm1623c\ndigits = 4\n"
				    "colon = 5:1\nwait_for_time = no\n"
				    "scroll_speed = 4\nscroll_pause = 0.5\n");
	config = must(config_parse("stage.conf", &text, &error));
	buffer_free(&text);

	store_remember(store, config);
	displays_apply(stage_ops.displays, config, restore, NULL);
	config_free(old);
}

void stage_start(void)
{
	stage_ops = (struct ops){ .status.config_path = "stage.conf", .retained = json_object() };
	if (sd_event_new(&loop) < 0 || displays_new(&stage_ops.displays, loop))
		abort();
	store = store_new(&stage_ops, loop, directory);
	stage_reload();
}

void stage_stop(bool is_power_cut)
{
	if (is_power_cut)
		store_move(store, "");
	store_free(store);
	display_abandon_alerts(stage_display());
}

void stage_free(void)
{
	displays_free(stage_ops.displays);
	json_decref(stage_ops.retained);
	config_free(config);
	config = NULL;
	sd_event_unref(loop);
}

void stage_open(void)
{
	const char *parent = getenv("TMPDIR");

	tm16_format(directory, sizeof(directory), "%s/tm16d-stage-XXXXXX",
		    parent ? parent : "/tmp");
	tm16_format(path, sizeof(path), "%s/state.json", (char *)must(mkdtemp(directory)));
	stage_now = (struct moment){ SECONDS(5), SECONDS(1800000000) };
	stage_start();
}

void stage_close(void)
{
	stage_stop(false);
	stage_free();
	unlink(path);
	/* Anything else in there is a file that was found damaged. */
	if (rmdir(directory)) {
		perror(directory);
		abort();
	}
}

bool stage_run(const char *operation, json_t *args)
{
	struct refusal refusal;

	return ops_run(&stage_ops, "a", operation, args, &refusal);
}

struct display *stage_display(void)
{
	return displays_get(stage_ops.displays, 0);
}

bool stage_file_has(const char *text)
{
	struct buffer file = { 0 };
	bool has = !file_read(&file, path, FILE_BYTES_MAX) && strstr(file.data, text);

	buffer_free(&file);
	return has;
}
