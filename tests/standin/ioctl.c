/* SPDX-License-Identifier: MIT */
/* Descriptors that stand for GPIO, and what each call on them costs. */

#include <errno.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "standin.h"

enum {
	MAX_DESCRIPTORS = 4096,
};

static struct handle *_Atomic handles[MAX_DESCRIPTORS];

static struct handle *find_handle(int fd)
{
	return fd >= 0 && fd < MAX_DESCRIPTORS ? handles[fd] : NULL;
}

int handle_install(int fd, const struct handle *handle)
{
	struct handle *copy = fd < MAX_DESCRIPTORS ? malloc(sizeof(*copy)) : NULL;

	if (!copy) {
		close(fd);
		return -EMFILE;
	}
	*copy = *handle;
	handles[fd] = copy;
	return fd;
}

EXPORT int close(int fd)
{
	struct handle *handle = find_handle(fd);

	if (handle) {
		handles[fd] = NULL;
		request_release(handle);
		free(handle);
	}
	return NEXT(close)(fd);
}

static void count_call(unsigned int command)
{
	uint32_t sets, every;

	switch (command) {
	case GPIOHANDLE_SET_LINE_VALUES_IOCTL:
	case GPIO_V2_LINE_SET_VALUES_IOCTL:
		sets = ++board->sets;
		every = board->hiccup_every;
		if (every && sets % every == 0)
			spend(board->hiccup_ns);
		break;
	case GPIOHANDLE_GET_LINE_VALUES_IOCTL:
	case GPIO_V2_LINE_GET_VALUES_IOCTL:
		board->gets++;
		break;
	default:
		board->other_calls++;
	}
}

static bool should_fail(struct gpiochip *chip)
{
	uint32_t left = chip->failing_calls;

	while (left && !atomic_compare_exchange_weak(&chip->failing_calls, &left, left - 1))
		continue;
	return left > 0;
}

static int dispatch(const struct handle *handle, unsigned int command, void *argument)
{
	struct gpiochip *chip = &board->chips[handle->chip];

	if (should_fail(chip))
		return -(int)chip->call_errno;

	if (command == GPIO_GET_CHIPINFO_IOCTL && handle->num_lines == 0) {
		struct gpiochip_info *info = argument;

		snprintf(info->name, sizeof(info->name), "gpiochip%u", handle->chip);
		memcpy(info->label, chip->label, sizeof(info->label));
		info->lines = chip->num_lines;
		return 0;
	}

	int result = uapi2_call(handle, command, argument);

	return result == -ENOTTY ? uapi1_call(handle, command, argument) : result;
}

EXPORT int ioctl(int fd, unsigned long request, ...)
{
	const struct handle *handle = find_handle(fd);
	va_list rest;

	va_start(rest, request);
	void *argument = va_arg(rest, void *);
	va_end(rest);

	if (!handle)
		return NEXT(ioctl)(fd, request, argument);

	/* The pin moves somewhere between entering the kernel and leaving it. */
	uint32_t cost = board->call_ns;

	count_call((unsigned int)request);
	spend(cost / 2);
	int result = dispatch(handle, (unsigned int)request, argument);
	spend(cost - cost / 2);
	if (request == GPIOHANDLE_SET_CONFIG_IOCTL || request == GPIO_V2_LINE_SET_CONFIG_IOCTL)
		spend(board->turn_ns);

	return to_errno(result);
}
