#include <string.h>

#include "config/errors.h"

void config_error_init(struct config_error *error, const char *path)
{
	error->count = error->left_out = 0;
	tm16_format(error->path, sizeof(error->path), "%s", path);
	error->failed = false;
}

static void insert(struct config_error *error, const struct config_note *note)
{
	size_t at = 0;

	for (; at < error->count && error->notes[at].rank <= note->rank; at++) {
		/* Displays that share a board profile share its errors. */
		if (strcmp(error->notes[at].message, note->message) == 0)
			return;
	}

	if (error->count == CONFIG_NOTES_MAX)
		error->left_out++;
	else
		error->count++;
	if (at == CONFIG_NOTES_MAX)
		return;

	memmove(&error->notes[at + 1], &error->notes[at], (error->count - 1 - at) * sizeof(*note));
	error->notes[at] = *note;
}

static PRINTF_LIKE(4, 0) void add(struct config_error *error, bool is_warning, struct origin origin,
				  const char *format, va_list args)
{
	struct config_note note = { .rank = origin.line, .is_warning = is_warning };
	char cause[512], line[16] = "";

	if (strcmp(origin.file, error->path) != 0)
		note.rank += UINT32_MAX;
	if (origin.line)
		tm16_format(line, sizeof(line), ":%u", origin.line);
	tm16_vphrase(cause, sizeof(cause), format, args);
	tm16_phrase(note.message, sizeof(note.message), "%s%s: %s", origin.file, line, cause);
	error->failed |= !is_warning;
	insert(error, &note);
}

bool config_fail(struct config_error *error, struct origin origin, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	add(error, false, origin, format, args);
	va_end(args);
	return false;
}

void config_warn(struct config_error *error, struct origin origin, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	add(error, true, origin, format, args);
	va_end(args);
}

void config_error_log(const struct config_error *error)
{
	for (size_t i = 0; i < error->count; i++)
		log_line(error->notes[i].is_warning ? LOG_WARNING : LOG_ERR, "%s",
			 error->notes[i].message);
	if (error->left_out)
		log_info("%s: and %zu more", error->path, error->left_out);
}
