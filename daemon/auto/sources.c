#include <errno.h>
#include <glob.h>
#include <inttypes.h>
#include <linux/magic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <time.h>
#include <unistd.h>

#include "api/bounds.h"
#include "auto/network.h"
#include "auto/sources.h"
#include "base/textfile.h"

/* A script that rewrites a file leaves it empty for a moment. */
#define REWRITE_NS (100 * NS_PER_MS)
#define FIRST_CPU_SAMPLE_NS (250 * NS_PER_MS)

void sample_fail(struct sample *sample, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	tm16_vphrase(sample->fault, sizeof(sample->fault), format, args);
	va_end(args);
	buffer_free(&sample->text);
}

static bool fail_for(struct sample *sample, const char *path, int error)
{
	bool is_private = getenv("INVOCATION_ID") &&
			  (strstr(path, "/tmp/") == path || strstr(path, "/var/tmp/") == path);

	sample_fail(sample, "cannot read %s: %s%s", path, strerror(error),
		    is_private ? "; the service has its own /tmp, so use /run" : "");
	return false;
}

static bool load(struct sample *sample, const char *path, struct buffer *text)
{
	int ret = file_read(text, path, REQUEST_BYTES_MAX);

	if (ret)
		buffer_free(text);
	return !ret || fail_for(sample, path, -ret);
}

/* A 1-Wire sensor's w1_slave has its check and its value on two lines. */
static void unwrap_one_wire(struct sample *sample)
{
	const char *check = strstr(sample->text.data, " : crc="),
		   *value = check ? strstr(check, " t=") : NULL;

	if (value && !strstr(check, " YES\n"))
		sample_fail(sample, "the sensor's answer fails its check");
	else if (value && strstr(check, "\n00 00 00 00 00 00 00 00 00 t="))
		sample_fail(sample, "the sensor answers only zeros: check its wires");
	else if (value && strstr(check, " t=85000") && strstr(check, " ff 0c 10 "))
		sample_fail(sample, "the sensor gives its power-on value: check its supply");
	else if (value)
		buffer_consume(&sample->text, (size_t)(value - sample->text.data) + strlen(" t="));
}

/* The date goes first, so that an old text never gets the date of a new write. */
static bool load_dated(struct sample *sample, const char *path)
{
	struct statfs filesystem;
	struct stat status;

	/* The kernel's own files are always current, whatever their dates say. */
	if (!stat(path, &status) && S_ISREG(status.st_mode) && !statfs(path, &filesystem) &&
	    filesystem.f_type != SYSFS_MAGIC && filesystem.f_type != PROC_SUPER_MAGIC)
		sample->written_on = (uint64_t)status.st_mtim.tv_sec * NS_PER_S +
				     (uint64_t)status.st_mtim.tv_nsec;
	return load(sample, path, &sample->text);
}

static void read_file(struct sample *sample, const char *path)
{
	if (load_dated(sample, path) && !sample->text.length) {
		tm16_clock_wait(tm16_clock_now() + REWRITE_NS);
		load_dated(sample, path);
	}
	if (!sample->fault[0])
		unwrap_one_wire(sample);
}

static void read_exists(struct sample *sample, const char *path)
{
	bool exists = access(path, F_OK) == 0;

	if (exists || errno == ENOENT || errno == ENOTDIR)
		buffer_printf(&sample->text, "%d", exists);
	else
		fail_for(sample, path, errno);
}

/* Finds the sensor beside the first file that matches the pattern and holds one of the names. */
static bool find_sensor(char *path, size_t size, const char *pattern, const char *const *names,
			const char *sensor)
{
	glob_t found = { 0 };

	path[0] = '\0';
	glob(pattern, 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc && !path[0]; i++) {
		const char *file = found.gl_pathv[i];
		struct buffer name = { 0 };
		bool has_name = !file_read(&name, file, 64);

		for (size_t n = 0; has_name && names[n] && !path[0]; n++) {
			if (strcasestr(name.data, names[n]))
				tm16_format(path, size, "%.*s/%s", (int)(strrchr(file, '/') - file),
					    file, sensor);
		}
		buffer_free(&name);
	}
	globfree(&found);
	return path[0];
}

static void read_temperature(struct sample *sample, const char *argument)
{
	static const char *const names[] = { "cpu", "soc", "x86_pkg", "coretemp", "k10temp", NULL };
	struct buffer text = { 0 };
	char path[128];

	if (!find_sensor(path, sizeof(path), "/sys/class/thermal/thermal_zone*/type", names,
			 "temp") &&
	    !find_sensor(path, sizeof(path), "/sys/class/hwmon/hwmon*/name", names, "temp1_input"))
		tm16_format(path, sizeof(path), "/sys/class/thermal/thermal_zone0/temp");

	if (access(path, F_OK))
		sample_fail(sample, "this machine has no temperature sensor");
	else if (load(sample, path, &text))
		buffer_printf(&sample->text, "%.1f", strtod(text.data, NULL) / 1000);
	buffer_free(&text);
}

static void give_percent(struct sample *sample, double part, double whole)
{
	if (whole > 0)
		buffer_printf(&sample->text, "%.0f", 100 * part / whole);
	else
		sample_fail(sample, "the system reports a total of 0");
}

/* Leaves the ticks since boot in `memory`: those that were busy, and all. */
static bool count_ticks(struct sample *sample)
{
	enum {
		IDLE = 3,
		WAITING = 4,
		FIELDS = 8
	};
	struct buffer text = { 0 };

	if (!load(sample, "/proc/stat", &text))
		return false;

	char *at = text.data + strcspn(text.data, " ");

	sample->memory[0] = sample->memory[1] = 0;
	for (int field = 0; field < FIELDS; field++) {
		uint64_t ticks = strtoull(at, &at, 10);

		sample->memory[0] += field == IDLE || field == WAITING ? 0 : ticks;
		sample->memory[1] += ticks;
	}
	buffer_free(&text);
	return true;
}

static void read_cpu(struct sample *sample, const char *argument)
{
	bool is_first = !sample->memory[1];

	if (is_first && !count_ticks(sample))
		return;
	if (is_first)
		tm16_clock_wait(tm16_clock_now() + FIRST_CPU_SAMPLE_NS);

	uint64_t busy = sample->memory[0], all = sample->memory[1];

	if (count_ticks(sample))
		give_percent(
			sample, (double)(sample->memory[0] - min_u64(busy, sample->memory[0])),
			(double)max_u64(1, sample->memory[1] - min_u64(all, sample->memory[1])));
}

static void read_load(struct sample *sample, const char *argument)
{
	double load;

	if (getloadavg(&load, 1) == 1)
		buffer_printf(&sample->text, "%.2f", load);
	else
		sample_fail(sample, "the system does not tell its load");
}

static double find_amount(const char *text, const char *key)
{
	const char *line = strstr(text, key);

	return line ? strtod(line + strlen(key), NULL) : 0;
}

static void read_memory(struct sample *sample, const char *argument)
{
	struct buffer text = { 0 };

	if (!load(sample, "/proc/meminfo", &text))
		return;

	double total = find_amount(text.data, "MemTotal:");

	give_percent(sample, total - find_amount(text.data, "MemAvailable:"), total);
	buffer_free(&text);
}

/* As for df, the blocks that are kept for root count as neither used nor free. */
static void read_disk(struct sample *sample, const char *path)
{
	struct statfs disk;

	if (statfs(path, &disk))
		fail_for(sample, path, errno);
	else
		give_percent(sample, (double)(disk.f_blocks - disk.f_bfree),
			     (double)(disk.f_blocks - disk.f_bfree + disk.f_bavail));
}

static void read_uptime(struct sample *sample, const char *argument)
{
	struct timespec since_boot;

	clock_gettime(CLOCK_BOOTTIME, &since_boot);
	buffer_printf(&sample->text, "%jd", (intmax_t)since_boot.tv_sec);
}

static void read_address(struct sample *sample, const char *interface)
{
	char address[NETWORK_ADDRESS_SIZE];

	if (network_find_address(address, interface))
		buffer_append_string(&sample->text, address);
	else if (interface[0])
		sample_fail(sample, "interface %s is missing, down, or has no IPv4 address",
			    interface);
	else
		sample_fail(sample, "no interface has a link and an IPv4 address");
}

static void read_link(struct sample *sample, const char *interface)
{
	int ret = network_has_link(interface);

	if (ret < 0)
		sample_fail(sample, "interface %s: %s", interface, strerror(-ret));
	else
		buffer_printf(&sample->text, "%d", ret);
}

const struct source sources[] = {
	{ "file", "PATH", read_file },
	{ "mqtt", "TOPIC" },
	{ "cpu-temperature", "", read_temperature },
	{ "cpu", "", read_cpu },
	{ "load", "", read_load },
	{ "memory", "", read_memory },
	{ "disk", "PATH", read_disk },
	{ "uptime", "", read_uptime },
	{ "address", "[INTERFACE]", read_address },
	{ "link", "INTERFACE", read_link },
	{ "exists", "PATH", read_exists },
	{ 0 },
};
