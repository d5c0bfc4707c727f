/* Files built into the daemon. Each table ends with a NULL name. */
#ifndef EMBEDDED_H
#define EMBEDDED_H

#include <stddef.h>
#include <string.h>

struct embedded_file {
	const char *name;
	const char *data; /* followed by a NUL */
	size_t size;
};

/* The board profiles, the demo's config, and the fixed part of the API's description. */
extern const struct embedded_file embedded_data[];
extern const struct embedded_file embedded_web[];

static inline const struct embedded_file *embedded_find(const struct embedded_file *files,
							const char *name)
{
	while (files->name && strcmp(files->name, name) != 0)
		files++;
	return files->name ? files : NULL;
}

#endif
