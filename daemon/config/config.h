/* The config file as data. Nothing here touches a line or a port, or runs an operation. */
#ifndef CONFIG_H
#define CONFIG_H

#include <limits.h>

#include "api/bounds.h"
#include "base/address.h"
#include "base/wallclock.h"
#include "config/board.h"
#include "config/night.h"
#include "config/values.h"
#include "driver/panel.h"

#define CONFIG_BINDING_PREFIX "on."

struct gesture_times {
	uint64_t hold;
	/* 0 for no doubles, which makes clicks immediate; and 0 for no repeats. */
	uint64_t double_gap, repeat;
};

struct display_config {
	char name[TM16_NAME_SIZE];
	struct tm16_panel panel;
	/* Until a client sets another. */
	unsigned brightness;
	double scroll_speed, scroll_pause;
	/* For values that are sent without `stale`; 0 for never. */
	uint64_t stale_after;
	struct night night;
	unsigned night_brightness;
	bool night_is_dark;
	enum time_wait time_wait;

	struct gesture_times gesture_times;
	/* NULL if there is none. */
	const char *start_text, *stop_text;

	/* Its settings as written, for the parts that read or check their own, such as on.KEY. */
	struct board *board;
	/* Only in a config with errors: nothing can be checked against this panel. */
	bool is_in_doubt;
};

/* A [screen], [led] or [hook] section. Its keys name operations, so higher floors read them. */
struct named_section {
	enum {
		SECTION_SCREEN,
		SECTION_LED,
		SECTION_HOOK
	} kind;
	char name[TM16_NAME_SIZE];
	const struct section *section;
	/* The display that it names, or else the first. */
	const struct display_config *display;
	/* Of a hook. */
	char *secret;
	struct named_section *next;
};

struct access_config {
	/* NULL if none is needed. */
	char *token;
	bool anonymous;
	/* Lists of words. */
	char hosts[CONFIG_VALUE_SIZE], origins[CONFIG_VALUE_SIZE];
};

struct mqtt_config {
	/* Empty if there is no broker. */
	char host[CONFIG_VALUE_SIZE];
	unsigned port;
	char username[CONFIG_VALUE_SIZE], password[SECRET_BYTES_MAX + 1];
	bool tls;
	/* Empty for the system's authorities. */
	char ca_file[PATH_MAX];

	char node[HOST_NAME_MAX + 1], groups[CONFIG_VALUE_SIZE];
	/* Home Assistant's prefix, or empty. */
	char discovery[TM16_NAME_SIZE];
};

struct config {
	char *path;
	/* The file as written, with the line of each setting. */
	struct section *sections;

	struct address http, socket;
	/* -1 for the daemon's own. */
	gid_t socket_group;
	struct access_config access;
	struct mqtt_config mqtt;
	struct origin mqtt_origin;
	/* Empty if nothing is to be saved. */
	char state_dir[PATH_MAX];
	/* 0 for ordinary scheduling. */
	unsigned realtime_priority;

	struct display_config *displays[DISPLAYS_MAX];
	size_t display_count;
	/* In the order of the file. */
	struct named_section *named;
};

/*
 * Both start `error` afresh, and return NULL if nothing can be read. With `error->failed`, the
 * result is good only for finding more errors. Paths are relative to the directory of `path`.
 */
struct config *config_load(const char *path, struct config_error *error);
struct config *config_parse(const char *path, struct buffer *text, struct config_error *error);
void config_free(struct config *config);

/* Returns NULL if there is no such display. */
const struct display_config *config_find_display(const struct config *config, const char *name);

#endif
