#include <grp.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/textfile.h"
#include "config/private.h"

#define DEFAULT_HTTP "127.0.0.1:8016"
#define DEFAULT_SOCKET "/run/tm16d/tm16d.sock"
#define DEFAULT_STATE_DIR "/var/lib/tm16d"
/* Above every ordinary process, and below the kernel's interrupt threads at 50. */
#define DEFAULT_REALTIME_PRIORITY 10
#define REALTIME_PRIORITY_MAX 49

static void read_http(struct config *config, struct tm16_settings *settings, const char *path)
{
	const char *http = config_get_unless_off(settings, "http", DEFAULT_HTTP);
	struct access_config *access = &config->access;

	access->token = config_get_secret(settings, path, "token_file");
	tm16_settings_get_bool(settings, "anonymous", &access->anonymous);
	tm16_settings_get_string(settings, "hosts", access->hosts, sizeof(access->hosts));
	tm16_settings_get_string(settings, "origins", access->origins, sizeof(access->origins));

	if (access->token && access->anonymous)
		tm16_settings_fail(settings, "anonymous",
				   "anonymous = yes contradicts token_file: remove one");
	if (http && !address_from_host_port(&config->http, http))
		tm16_settings_fail(settings, "http",
				   "http must be ADDRESS:PORT, such as " DEFAULT_HTTP
				   " or [::]:8016, or off; not \"%s\"",
				   http);
}

static void read_socket(struct config *config, struct tm16_settings *settings, const char *path)
{
	const char *socket = config_get_unless_off(settings, "socket", DEFAULT_SOCKET);
	const char *name = tm16_settings_get(settings, "socket_group");
	const struct group *group = name ? getgrnam(name) : NULL;
	char resolved[PATH_MAX];

	config->socket_group = group ? group->gr_gid : (gid_t)-1;
	if (name && !group)
		tm16_settings_fail(settings, "socket_group", "there is no group \"%s\"", name);
	if (!socket)
		return;

	config_resolve_path(resolved, path, socket);
	if (!address_from_path(&config->socket, resolved))
		tm16_settings_fail(settings, "socket", "a socket's path may have at most %zu bytes",
				   sizeof(config->socket.local.sun_path) - 1);
}

static void read_daemon_keys(struct config *config, struct tm16_settings *settings)
{
	const char *path = config->path;

	free(config->access.token);
	config->access = (struct access_config){ 0 };
	config->http = (struct address){ 0 };
	read_http(config, settings, path);
	read_socket(config, settings, path);

	const char *state_dir = config_get_unless_off(settings, "state_dir", DEFAULT_STATE_DIR);

	if (state_dir)
		config_resolve_path(config->state_dir, path, state_dir);

	config->realtime_priority = DEFAULT_REALTIME_PRIORITY;
	tm16_settings_get_unsigned(settings, "realtime_priority", 0, REALTIME_PRIORITY_MAX,
				   &config->realtime_priority);
	tm16_settings_finish(settings);

	if (config->http.length && !address_is_loopback(&config->http) && !config->access.token &&
	    !config->access.anonymous)
		tm16_settings_fail(settings, "http",
				   "other machines can reach this address: set token_file, "
				   "or anonymous = yes to let anyone in");
}

static void read_daemon(struct config *config, const struct section *section,
			struct config_error *error)
{
	section_read(section, "daemon", config, read_daemon_keys, error);
	config_tidy_origins(config->access.origins, section_locate(section, "origins"), error);
}

/* Sections of which there is one at most. One that is missing is read as if it were empty. */
static const struct {
	const char *title;
	void (*read)(struct config *config, const struct section *section,
		     struct config_error *error);
} singles[] = {
	{ "daemon", read_daemon },
	{ "mqtt", config_read_mqtt },
};

static void read_section(struct config *config, const struct section *section,
			 bool seen[ARRAY_SIZE(singles)], struct config_error *error)
{
	char kind[TM16_WORD_SIZE], name[2 * TM16_NAME_SIZE], extra[TM16_WORD_SIZE];
	const char *title = section->title;

	tm16_next_word(&title, kind, sizeof(kind));
	tm16_next_word(&title, name, sizeof(name));
	/* A name of two words is no name. */
	if (tm16_next_word(&title, extra, sizeof(extra)))
		tm16_format(name, sizeof(name), " ");
	if (config_add_named(config, kind, name, section, error))
		return;
	if (strcasecmp(kind, "display") == 0) {
		if (tm16_name_is_valid(name))
			config_add_display(config, name, section, error);
		else
			config_fail(error, section->origin,
				    "write [display NAME], with a name of " TM16_NAME_RULE);
		return;
	}

	for (size_t i = 0; i < ARRAY_SIZE(singles); i++) {
		if (strcasecmp(kind, singles[i].title) != 0 || name[0])
			continue;
		if (seen[i])
			config_fail(error, section->origin, "a second [%s] section", kind);

		seen[i] = true;
		singles[i].read(config, section, error);
		return;
	}
	config_fail(error, section->origin,
		    "unknown section [%s]; the sections are [daemon], [mqtt], [display NAME], "
		    "[screen NAME], [led NAME] and [hook NAME]",
		    section->title);
}

static void read_sections(struct config *config, const struct section *untitled,
			  struct config_error *error)
{
	bool seen[ARRAY_SIZE(singles)] = { false };
	const struct section empty = { .origin = untitled->origin };

	if (untitled->count)
		config_fail(error, untitled->origins[0],
			    "%s stands before any section, such as [display NAME]",
			    untitled->settings[0].key);

	for (const struct section *section = untitled->next; section; section = section->next) {
		if (!section->has_bad_header)
			read_section(config, section, seen, error);
	}
	for (size_t i = 0; i < ARRAY_SIZE(singles); i++) {
		if (!seen[i])
			singles[i].read(config, &empty, error);
	}
	config_place_named(config, error);
}

struct config *config_parse(const char *path, struct buffer *text, struct config_error *error)
{
	struct config *config = must(calloc(1, sizeof(*config)));

	config_error_init(error, path);
	config->path = must(strdup(path));
	config->sections = inifile_parse(config->path, text, error);
	if (config->sections) {
		read_sections(config, config->sections, error);
		return config;
	}

	config_free(config);
	return NULL;
}

struct config *config_load(const char *path, struct config_error *error)
{
	struct config *config = NULL;
	struct buffer text = { 0 };
	int ret = file_read(&text, path, CONFIG_BYTES_MAX);

	config_error_init(error, path);
	if (ret)
		config_fail(error, (struct origin){ path, 0 }, "cannot be read: %s",
			    strerror(-ret));
	else
		config = config_parse(path, &text, error);
	buffer_free(&text);
	return config;
}

void config_free(struct config *config)
{
	if (!config)
		return;

	for (size_t i = 0; i < config->display_count; i++) {
		board_free(config->displays[i]->board);
		free(config->displays[i]);
	}
	for (struct named_section *named = config->named, *next; named; named = next) {
		next = named->next;
		free(named->secret);
		free(named);
	}
	inifile_free(config->sections);
	free(config->access.token);
	free(config->path);
	free(config);
}

const struct display_config *config_find_display(const struct config *config, const char *name)
{
	for (size_t i = 0; i < config->display_count; i++) {
		if (strcasecmp(config->displays[i]->name, name) == 0)
			return config->displays[i];
	}
	return NULL;
}
