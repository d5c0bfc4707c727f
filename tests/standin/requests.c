/* SPDX-License-Identifier: MIT */
/* The kernel's rules for requested lines, the same under both versions of its interface. */

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "standin.h"

#define FLAG(name) ((uint64_t)GPIO_V2_LINE_FLAG_##name)
#define DIRECTIONS (FLAG(INPUT) | FLAG(OUTPUT))
#define DRIVES (FLAG(OPEN_DRAIN) | FLAG(OPEN_SOURCE))
#define BIASES (FLAG(BIAS_PULL_UP) | FLAG(BIAS_PULL_DOWN) | FLAG(BIAS_DISABLED))

static bool several(uint64_t bits)
{
	return bits & (bits - 1);
}

static bool are_valid(const struct settings *settings, unsigned int num_lines)
{
	for (unsigned int i = 0; i < num_lines; i++) {
		uint64_t flags = settings->flags[i];

		if (flags & ~(DIRECTIONS | DRIVES | BIASES | FLAG(ACTIVE_LOW)))
			return false;
		if (several(flags & DIRECTIONS) || several(flags & DRIVES) ||
		    several(flags & BIASES))
			return false;
		if ((flags & DRIVES && !(flags & FLAG(OUTPUT))) ||
		    (flags & BIASES && !(flags & DIRECTIONS)))
			return false;
	}
	return true;
}

static enum level drive_for(uint64_t flags, bool value)
{
	bool high = value != !!(flags & FLAG(ACTIVE_LOW));

	if (!(flags & FLAG(OUTPUT)) || flags & (high ? FLAG(OPEN_DRAIN) : FLAG(OPEN_SOURCE)))
		return FLOATING;
	return high ? HIGH : LOW;
}

static void move_lines(const struct handle *request, uint64_t mask, uint64_t values)
{
	uint64_t time = write_time(&board->chips[request->chip]);
	bool reversed = board->last_line_first;

	for (unsigned int n = 0; n < request->num_lines; n++) {
		unsigned int i = reversed ? request->num_lines - 1 - n : n;
		struct line *line = request->lines[i];

		if (mask >> i & 1)
			wire_drive(line, drive_for(line->flags, values >> i & 1), &time);
	}
}

int request_configure(const struct handle *request, const struct settings *settings)
{
	const struct gpiochip *chip = &board->chips[request->chip];
	uint64_t mask = 0;

	if (!are_valid(settings, request->num_lines))
		return -EINVAL;
	for (unsigned int i = 0; i < request->num_lines; i++) {
		if (settings->flags[i] & BIASES && chip->bias_errno)
			return -(int)chip->bias_errno;
	}

	for (unsigned int i = 0; i < request->num_lines; i++) {
		struct line *line = request->lines[i];
		uint64_t flags = settings->flags[i];

		if (!(flags & DIRECTIONS))
			continue;
		mask |= 1ULL << i;
		line->flags = flags;
		if (chip->ignores_bias)
			continue;
		if (flags & FLAG(BIAS_DISABLED))
			line->bias = FLOATING;
		else if (flags & BIASES)
			line->bias = flags & FLAG(BIAS_PULL_UP) ? HIGH : LOW;
	}
	move_lines(request, mask, settings->values);
	return 0;
}

int request_set(const struct handle *request, uint64_t mask, uint64_t values)
{
	for (unsigned int i = 0; i < request->num_lines; i++) {
		if (mask >> i & 1 && !(request->lines[i]->flags & FLAG(OUTPUT)))
			return -EPERM;
	}
	move_lines(request, mask, values);
	return 0;
}

uint64_t request_get(const struct handle *request, uint64_t mask)
{
	uint64_t time = read_time();
	uint64_t values = 0;

	for (unsigned int i = 0; i < request->num_lines; i++) {
		struct line *line = request->lines[i];

		if (mask >> i & 1 && wire_read(line, time) != !!(line->flags & FLAG(ACTIVE_LOW)))
			values |= 1ULL << i;
	}
	return values;
}

/* A process that was killed could not give its lines back. */
static bool is_alive(pid_t owner)
{
	return owner && (kill(owner, 0) == 0 || errno != ESRCH);
}

static struct line *find_line(unsigned int chip, uint32_t offset)
{
	if (offset >= board->chips[chip].num_lines)
		return NULL;
	return &board->lines[chip * LINES_PER_CHIP + offset];
}

int line_describe(unsigned int chip, struct gpio_v2_line_info *info)
{
	const struct line *line = find_line(chip, info->offset);

	if (!line)
		return -EINVAL;
	memcpy(info->name, line->name, sizeof(info->name));
	info->flags = line->flags & FLAG(OUTPUT) ? FLAG(OUTPUT) : FLAG(INPUT);
	if (is_alive(line->owner)) {
		memcpy(info->consumer, line->consumer, sizeof(info->consumer));
		info->flags |= line->flags | FLAG(USED);
	}
	return 0;
}

static int claim(struct handle *request, uint32_t offset, const char *consumer)
{
	struct line *line = find_line(request->chip, offset);

	if (!line)
		return -EINVAL;

	int32_t owner = line->owner;

	if (is_alive(owner) || !atomic_compare_exchange_strong(&line->owner, &owner, getpid()))
		return -EBUSY;
	snprintf(line->consumer, sizeof(line->consumer), "%.31s", *consumer ? consumer : "?");
	request->lines[request->num_lines++] = line;
	return 0;
}

/* The pins stay as they are, which is the harder case for whoever takes them next. */
void request_release(const struct handle *request)
{
	for (unsigned int i = 0; i < request->num_lines; i++) {
		request->lines[i]->flags &= DIRECTIONS;
		request->lines[i]->owner = 0;
	}
}

int request_open(unsigned int chip, const uint32_t *offsets, unsigned int num_lines,
		 const char *consumer, const struct settings *settings)
{
	struct handle request = { .chip = chip };
	int result = num_lines == 0 || num_lines > GPIO_V2_LINES_MAX ? -EINVAL : 0;

	for (unsigned int i = 0; result == 0 && i < num_lines; i++)
		result = claim(&request, offsets[i], consumer);
	if (result == 0)
		result = request_configure(&request, settings);
	if (result == 0) {
		int fd = open("/dev/null", O_RDONLY | O_CLOEXEC);

		result = fd < 0 ? -errno : handle_install(fd, &request);
	}
	if (result < 0)
		request_release(&request);
	return result;
}
