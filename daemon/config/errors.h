/* What is wrong with a config: errors, which refuse it, and warnings, which do not. */
#ifndef CONFIG_ERRORS_H
#define CONFIG_ERRORS_H

#include <limits.h>

#include "base/log.h"

#define CONFIG_NOTES_MAX 50

struct origin {
	const char *file;
	/* 0 for the file as a whole. */
	unsigned line;
};

struct config_note {
	/* "FILE:LINE: cause" */
	char message[LOG_MESSAGE_SIZE];
	uint64_t rank;
	bool is_warning;
};

struct config_error {
	/* The first by line; those in board profiles follow those in the file at `path`. */
	struct config_note notes[CONFIG_NOTES_MAX];
	size_t count, left_out;
	char path[PATH_MAX];
	bool failed;
};

void config_error_init(struct config_error *error, const char *path);
void config_error_log(const struct config_error *error);

/* Returns false. */
bool config_fail(struct config_error *error, struct origin origin, const char *format, ...)
	PRINTF_LIKE(3, 4);
void config_warn(struct config_error *error, struct origin origin, const char *format, ...)
	PRINTF_LIKE(3, 4);

#endif
