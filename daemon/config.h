/* The config file, checked. Nothing here touches a line or a port. */
#ifndef CONFIG_H
#define CONFIG_H

#include <jansson.h>
#include <limits.h>

#include "address.h"
#include "bounds.h"
#include "gestures.h"
#include "inifile.h"
#include "night.h"
#include "panel.h"
#include "wallclock.h"

#define CONFIG_VALUE_SIZE 200

struct display_config {
	char name[TM16_NAME_SIZE];
	struct tm16_panel panel;
	/* Until a client sets another. */
	unsigned brightness;
	double scroll_speed, scroll_pause;
	struct night night;
	unsigned night_brightness;
	bool night_is_dark;
	enum time_wait time_wait;

	char start_text[CONFIG_VALUE_SIZE], stop_text[CONFIG_VALUE_SIZE];
	bool has_stop_text;

	struct gesture_times gesture_times;
	/* [{"trigger":"KEY.GESTURE","op":...,"args":{...},"file":...,"line":...}, ...] */
	json_t *bindings;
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
	struct address http, socket;
	/* -1 for the daemon's own. */
	gid_t socket_group;
	struct access_config access;
	struct mqtt_config mqtt;
	/* Empty if nothing is to be saved. */
	char state_dir[PATH_MAX];
	/* 0 for ordinary scheduling. */
	unsigned realtime_priority;

	struct display_config *displays[DISPLAYS_MAX];
	size_t display_count;
};

/* Both return NULL on failure. Paths in the text are relative to the directory of `path`. */
struct config *config_load(const char *path, struct config_error *error);
struct config *config_parse(const char *path, struct buffer *text, struct config_error *error);
void config_free(struct config *config);

/* For the files that read a section. */
bool config_add_display(struct config *config, const char *name, const struct section *section,
			struct config_error *error);
bool config_read_mqtt(struct config *config, const struct section *section,
		      struct config_error *error);
void config_resolve_path(char path[PATH_MAX], const char *config_path, const char *value);

/* The value, the fallback if there is none, or NULL for "off". */
const char *config_get_unless_off(struct tm16_settings *settings, const char *key,
				  const char *fallback);

/* The contents of the file that the key names, for the caller to free; or NULL. */
char *config_get_secret(struct tm16_settings *settings, const char *config_path, const char *key);

#endif
