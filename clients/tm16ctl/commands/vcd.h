/* Writes the edges of the trace operation as a value change dump. */
#ifndef VCD_H
#define VCD_H

#include <jansson.h>
#include <stdbool.h>
#include <stdio.h>

struct vcd {
	FILE *out;
	size_t line_count;
	bool started;
	/* The newest edge waits here, since a sample may still correct it. */
	json_int_t origin, time, written_time;
	unsigned levels, written_levels;
	unsigned long edges;
};

/* The first of the lines is the clock. */
void vcd_begin(struct vcd *vcd, FILE *out, const json_t *lines);
void vcd_add(struct vcd *vcd, json_int_t nanoseconds, unsigned levels, bool sampled);
void vcd_end(struct vcd *vcd);

#endif
