/* Saves the daemon's bus activity to a file. */
#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>

#include "base/connection.h"
#include "commands/commands.h"
#include "commands/vcd.h"

/* This is long enough to see the daemon refresh the chip once. */
#define DEFAULT_SECONDS 2
#define MIN_SECONDS 0.001
#define MAX_SECONDS 1e10
#define POLL_NS 20000000
/* A reply with fewer edges means that we have caught up. */
#define BACKLOG_EDGES 1024

static volatile sig_atomic_t stopping;

static void stop(int number)
{
	stopping = 1;
}

static json_int_t item(const json_t *edge, size_t index)
{
	return json_integer_value(json_array_get(edge, index));
}

static enum status record(const struct invocation *inv, struct vcd *vcd, double seconds)
{
	uint64_t end = tm16_clock_now() + (uint64_t)(seconds * NS_PER_S);
	json_int_t lost = 0;

	for (bool done = false; !done;) {
		bool last = stopping || tm16_clock_now() >= end;
		json_t *reply, *edge;
		enum status status = connection_request(inv, inv->request, NULL, &reply);
		size_t i;

		if (status != STATUS_OK)
			return status;

		json_array_foreach (json_object_get(reply, "edges"), i, edge)
			vcd_add(vcd, item(edge, 0), (unsigned)item(edge, 1), item(edge, 2));
		lost = number_field(reply, "lost");
		json_decref(reply);

		done = last && (i < BACKLOG_EDGES || tm16_clock_now() >= end + NS_PER_S);
		if (!done && i < BACKLOG_EDGES)
			nanosleep(&(struct timespec){ 0, POLL_NS }, NULL);
	}

	if (lost)
		complain("warning: the bus was too busy, and %" JSON_INTEGER_FORMAT
			 " edges are missing",
			 lost);
	return STATUS_OK;
}

static enum status save(const struct invocation *inv, const json_t *lines, const char *path,
			double seconds)
{
	bool to_stdout = !path || strcmp(path, "-") == 0;
	FILE *out = to_stdout ? stdout : fopen(path, "w");
	struct vcd vcd;

	if (!out) {
		complain("cannot write %s: %s", path, strerror(errno));
		return STATUS_REFUSED;
	}

	signal(SIGINT, stop);
	signal(SIGTERM, stop);
	vcd_begin(&vcd, out, lines);
	output_flush();
	fflush(out);

	enum status status = record(inv, &vcd, seconds);

	vcd_end(&vcd);
	if (to_stdout)
		return status;

	if (ferror(out) | fclose(out)) {
		complain("cannot write %s: %s", path, strerror(errno));
		return STATUS_REFUSED;
	}
	printf("Saved %lu edges.\n", vcd.edges);
	return status;
}

static enum status check_output(struct invocation *inv, const char *path)
{
	static const char *const yes[] = { "on", "true", "yes", "1" };
	bool force = json_is_true(json_object_get(inv->request, "force"));
	struct stat file;

	for (size_t i = 0; i < ARRAY_SIZE(yes); i++)
		force |= field_is(inv->request, "force", yes[i]);
	json_object_del(inv->request, "force");
	if (force || !path || strcmp(path, "-") == 0 || stat(path, &file) ||
	    !S_ISREG(file.st_mode) || !file.st_size)
		return STATUS_OK;

	complain("%s exists already; --force overwrites it", path);
	return STATUS_REFUSED;
}

enum status run_trace(struct invocation *inv)
{
	json_t *path = json_incref(json_object_get(inv->request, "output")), *reply = NULL;
	double seconds = DEFAULT_SECONDS;
	enum status status =
		invocation_take_duration(inv, "seconds", MIN_SECONDS, MAX_SECONDS, &seconds);

	json_object_del(inv->request, "output");
	if (status == STATUS_OK)
		status = check_output(inv, json_string_value(path));
	if (status == STATUS_OK)
		status = connection_request(inv, inv->request, NULL, &reply);
	if (status == STATUS_OK) {
		json_object_set(inv->request, "capture", json_object_get(reply, "capture"));
		status = save(inv, json_object_get(reply, "lines"), json_string_value(path),
			      seconds);
		json_decref(reply);
	}
	json_decref(path);
	return status;
}
