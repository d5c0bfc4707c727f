/* Board profiles: files of display settings, which a [display] section starts from. */
#ifndef BOARD_H
#define BOARD_H

#include <limits.h>

#include "config/inifile.h"

struct board {
	char path[PATH_MAX];
	struct section *profile;
	/* The section's settings, then those of the profile that it does not override. */
	struct section merged;
};

/* Applies the section's `board` key, if it has one. The result borrows from the section. */
struct board *board_merge(const struct section *section, struct config_error *error);
void board_free(struct board *board);

#endif
