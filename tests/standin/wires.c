/* SPDX-License-Identifier: MIT */
/* Levels on the wires, when they change, and the log of those changes. */

#include <stdatomic.h>
#include <time.h>

#include "standin.h"

#define THREAD_LOCAL static _Thread_local __attribute__((tls_model("initial-exec")))

/* When this thread's last write reaches its pin. */
THREAD_LOCAL uint64_t landing;

static uint64_t now(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);
	return (uint64_t)time.tv_sec * 1000000000 + (uint64_t)time.tv_nsec;
}

static uint64_t spin_until(uint64_t deadline)
{
	uint64_t time = now();

	while (time < deadline)
		time = now();
	return time;
}

void spend(uint64_t ns)
{
	if (ns)
		spin_until(now() + ns);
}

/* Buffered writes keep their order but not their spacing. */
uint64_t write_time(const struct gpiochip *chip)
{
	THREAD_LOCAL uint32_t seed;
	uint32_t longest = chip->write_delay_ns;
	uint64_t time = now();

	if (longest) {
		seed = seed * 1664525 + 1013904223;
		time += (seed >> 8) % longest;
	}
	if (time > landing)
		landing = time;
	return landing;
}

/* A read cannot overtake the writes before it. */
uint64_t read_time(void)
{
	return spin_until(landing);
}

static void log_edge(const struct line *line, uint64_t time, uint8_t flags)
{
	uint32_t index = atomic_fetch_add_explicit(&board->logged, 1, memory_order_relaxed);
	struct edge *edge = &board->log[index & (board->log_length - 1)];

	edge->time = time;
	edge->line = (uint16_t)(line - board->lines);
	edge->level = (uint8_t)line->level;
	edge->flags = flags;
	atomic_store_explicit(&edge->serial, index + 1, memory_order_release);
}

static enum level resolve(const struct line *line)
{
	if (line->stuck != FLOATING)
		return line->stuck;
	if (line->drive != FLOATING)
		return line->drive;
	if (line->pulled_low)
		return LOW;
	if (line->resistor != FLOATING)
		return line->resistor;
	return line->bias != FLOATING ? line->bias : line->level;
}

void wire_settle(struct line *line, uint64_t time)
{
	enum level level = resolve(line);
	bool changed = level != line->level;
	bool hurried = line->drive == HIGH && time < line->high_at;
	uint8_t flags = line->drive == HIGH && line->pulled_low ? EDGE_CONTENTION : 0;

	if (!changed && !hurried && !flags)
		return;

	line->level = level;
	line->high_at = 0;
	if (level == HIGH && line->drive == FLOATING && line->rise_ns) {
		line->high_at = time + line->rise_ns;
		flags |= EDGE_SLOW;
	}
	log_edge(line, time, flags);

	for (uint32_t rest = changed ? line->listeners : 0; rest; rest &= rest - 1)
		device_notice(&board->devices[__builtin_ctz(rest)], line, time);
}

static void stall(struct line *line)
{
	const struct timespec pause = { .tv_nsec = 1000000 };

	line->stalled = true;
	while (line->stalled)
		nanosleep(&pause, NULL);
}

void wire_drive(struct line *line, enum level drive, uint64_t *time)
{
	uint32_t changes_left = line->stall_after;

	if (changes_left && drive != line->drive && atomic_fetch_sub(&line->stall_after, 1) == 1) {
		stall(line);
		*time = read_time();
	}
	line->drive = drive;
	wire_settle(line, *time);
}

bool wire_read(struct line *line, uint64_t time)
{
	/* The test may have shorted the wire or taken its resistor away. */
	wire_settle(line, time);
	return line->level == HIGH && time >= line->high_at;
}
