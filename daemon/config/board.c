#include <errno.h>
#include <stdlib.h>

#include "api/bounds.h"
#include "base/embedded.h"
#include "base/textfile.h"
#include "config/board.h"
#include "config/values.h"

#define SUFFIX ".ini"

/* The user's profiles come first: those beside the config file, then the system's. */
static int read_profile(struct board *board, const char *config_path, const char *name,
			struct buffer *text)
{
	static const char *const directories[] = { "boards", TM16D_CONFIG_DIR "/boards" };
	char relative[PATH_MAX];

	if (strchr(name, '/') || strstr(name, SUFFIX)) {
		config_resolve_path(board->path, config_path, name);
		return file_read(text, board->path, CONFIG_BYTES_MAX);
	}

	for (size_t i = 0; i < ARRAY_SIZE(directories); i++) {
		tm16_format(relative, sizeof(relative), "%s/%s" SUFFIX, directories[i], name);
		config_resolve_path(board->path, config_path, relative);

		int ret = file_read(text, board->path, CONFIG_BYTES_MAX);

		if (ret != -ENOENT && ret != -ENOTDIR)
			return ret;
	}

	tm16_format(board->path, sizeof(board->path), "%s" SUFFIX, name);

	const struct embedded_file *shipped = embedded_find(embedded_data, board->path);

	if (shipped)
		buffer_append(text, shipped->data, shipped->size);
	return shipped ? 0 : -ESRCH;
}

static void explain_unknown(const char *name, struct origin origin, struct config_error *error)
{
	char known[256] = "", stem[TM16_NAME_SIZE];

	for (const struct embedded_file *file = embedded_data; file->name; file++) {
		const char *suffix = strstr(file->name, SUFFIX);

		if (!suffix)
			continue;

		tm16_format(stem, sizeof(stem), "%.*s", (int)(suffix - file->name), file->name);
		tm16_list_append(known, sizeof(known), stem);
	}
	config_fail(error, origin,
		    "unknown board \"%s\": there is no boards/%s" SUFFIX
		    " beside this file, and the shipped boards are %s",
		    name, name, known);
}

static bool load_profile(struct board *board, const char *name, struct origin origin,
			 struct config_error *error)
{
	struct buffer text = { 0 };
	int ret = read_profile(board, origin.file, name, &text);

	if (ret == -ESRCH)
		explain_unknown(name, origin, error);
	else if (ret)
		config_fail(error, origin, "cannot read %s: %s", board->path, strerror(-ret));
	else
		board->profile = inifile_parse(board->path, &text, error);
	buffer_free(&text);
	return board->profile;
}

static bool merge_profile(struct board *board, struct config_error *error)
{
	const struct section *profile = board->profile;
	struct section *merged = &board->merged;

	/* One header, such as [board], is harmless. */
	if (!profile->count && profile->next)
		profile = profile->next;
	if (profile->next)
		return config_fail(error, profile->next->origin,
				   "a board profile is one list of settings, without sections");

	merged->is_damaged |= board->profile->is_damaged || profile->is_damaged;
	for (size_t i = 0; i < profile->count; i++) {
		if (strcasecmp(profile->settings[i].key, "board") == 0)
			return config_fail(error, profile->origins[i],
					   "a board profile cannot name another board");
		if (section_find(merged, profile->settings[i].key) >= 0)
			continue;
		if (merged->count == TM16_SETTINGS_MAX)
			return config_fail(error, profile->origins[i], "too many settings");

		merged->settings[merged->count] = profile->settings[i];
		merged->origins[merged->count++] = profile->origins[i];
	}
	return true;
}

struct board *board_merge(const struct section *section, struct config_error *error)
{
	struct board *board = must(calloc(1, sizeof(*board)));
	int index = section_find(section, "board");

	board->merged = *section;
	if (index >= 0 &&
	    !(load_profile(board, section->settings[index].value, section->origins[index], error) &&
	      merge_profile(board, error)))
		board->merged.is_damaged = true;
	return board;
}

void board_free(struct board *board)
{
	inifile_free(board->profile);
	free(board);
}
