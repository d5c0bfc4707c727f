#include "commands/vcd.h"

/* PulseView makes a sample of each unit, so a finer one would only make it slow. */
#define UNIT_NS 100
#define CLOCK 1U
#define IDLE_UNITS 100

void vcd_begin(struct vcd *vcd, FILE *out, const json_t *lines)
{
	const json_t *name;
	size_t i;

	*vcd = (struct vcd){ out, json_array_size(lines) };
	fprintf(out, "$version tm16ctl " TM16D_VERSION " $end\n$timescale %d ns $end\n", UNIT_NS);
	fputs("$scope module bus $end\n", out);
	json_array_foreach (lines, i, name)
		fprintf(out, "$var wire 1 %c %s $end\n", 'a' + (int)i, json_string_value(name));
	fputs("$upscope $end\n$enddefinitions $end\n", out);
}

static void write_levels(struct vcd *vcd, json_int_t time, unsigned levels)
{
	unsigned changed = levels ^ vcd->written_levels;

	if (!changed)
		return;

	vcd->written_time = time > vcd->written_time ? time : vcd->written_time + 1;
	fprintf(vcd->out, "#%" JSON_INTEGER_FORMAT "\n", vcd->written_time);
	for (size_t i = 0; i < vcd->line_count; i++) {
		if (changed >> i & 1)
			fprintf(vcd->out, "%u%c\n", levels >> i & 1, 'a' + (int)i);
	}
	vcd->written_levels = levels;
}

void vcd_add(struct vcd *vcd, json_int_t nanoseconds, unsigned levels, bool sampled)
{
	if (!vcd->started) {
		vcd->started = true;
		vcd->origin = nanoseconds - (json_int_t)IDLE_UNITS * UNIT_NS;
		vcd->written_time = -1;
		vcd->written_levels = ~levels;
		vcd->levels = levels;
	}

	/* A bit is read after the clock has risen, but the chip put it there while that was low. */
	if (sampled && vcd->levels & ~vcd->written_levels & CLOCK) {
		write_levels(vcd, (vcd->written_time + vcd->time) / 2, levels & ~CLOCK);
	} else {
		write_levels(vcd, vcd->time, vcd->levels);
		vcd->time = (nanoseconds - vcd->origin) / UNIT_NS;
	}
	vcd->edges += levels != vcd->levels;
	vcd->levels = levels;
}

void vcd_end(struct vcd *vcd)
{
	write_levels(vcd, vcd->time, vcd->levels);
	/* A decoder does not see an edge that nothing follows. */
	fprintf(vcd->out, "#%" JSON_INTEGER_FORMAT "\n", vcd->written_time + IDLE_UNITS);
}
