/* Where a screen or an LED can get its value. A source is one row of the table in sources.c. */
#ifndef SOURCES_H
#define SOURCES_H

#include "base/alloc.h"

/* One reading. */
struct sample {
	/* Empty, with `fault` set, if there is no value. */
	struct buffer text;
	char fault[256];
	/* The wall time at which a file was last written; 0 if that is not known. */
	uint64_t written_on;
	/* A source may keep these from one reading to the next. */
	uint64_t memory[2];
};

struct source {
	const char *name;
	/* What follows its name, as the manual writes it: "PATH", "[INTERFACE]" or "". */
	const char *argument;
	/* Runs on a thread of its own, so it may block. NULL if values arrive by themselves. */
	void (*read)(struct sample *sample, const char *argument);
};

/* Ends with a NULL name. */
extern const struct source sources[];

void sample_fail(struct sample *sample, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
