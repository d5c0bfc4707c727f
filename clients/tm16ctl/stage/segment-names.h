/* What people call the segments of a digit. */
#ifndef SEGMENT_NAMES_H
#define SEGMENT_NAMES_H

#include <stdbool.h>

#define MAX_SEGMENTS 15

struct segment_names {
	/* In the order of a board profile, where the dot is last. */
	struct {
		const char *name;
		/* Its bit in a value of the segments operation. */
		unsigned int bit;
	} list[MAX_SEGMENTS];
	unsigned int dot;
	/* A digit with each name in its place. */
	const char *drawing;
};

const struct segment_names *segment_names(bool fourteen);

#endif
