/* SPDX-License-Identifier: MIT */
#ifndef STANDIN_H
#define STANDIN_H

/*
 * A stand-in for the kernel's GPIO character devices, loaded with LD_PRELOAD under the real
 * libgpiod. Functions here that can fail return a negative errno, as the kernel's do.
 */

#include <dlfcn.h>
#include <errno.h>
#include <stdbool.h>

#include "board.h"

#define EXPORT __attribute__((visibility("default")))

/* The function that one of ours hides: the C library's, or a sanitizer's wrapper around it. */
#define NEXT(function)                                                                             \
	({                                                                                         \
		static void *_Atomic next_symbol;                                                  \
		if (!next_symbol)                                                                  \
			next_symbol = dlsym(RTLD_NEXT, #function);                                 \
		(__typeof__(&(function)))next_symbol;                                              \
	})

extern struct board *board;

/* What a descriptor stands for: a request for lines, or the gpiochip itself if it has none. */
struct handle {
	unsigned int chip;
	unsigned int num_lines;
	struct line *lines[GPIO_V2_LINES_MAX];
};

/* A request's settings, from either version of the interface. */
struct settings {
	uint64_t flags[GPIO_V2_LINES_MAX];
	uint64_t values;
};

static inline int to_errno(int result)
{
	if (result >= 0)
		return result;
	errno = -result;
	return -1;
}

/* ioctl.c: returns fd, which now stands for a copy of the handle, or closes it and fails. */
int handle_install(int fd, const struct handle *handle);

/* requests.c. In masks and values, bit n is the request's line n. */
int line_describe(unsigned int chip, struct gpio_v2_line_info *info);
int request_open(unsigned int chip, const uint32_t *offsets, unsigned int num_lines,
		 const char *consumer, const struct settings *settings);
void request_release(const struct handle *request);
int request_configure(const struct handle *request, const struct settings *settings);
int request_set(const struct handle *request, uint64_t mask, uint64_t values);
uint64_t request_get(const struct handle *request, uint64_t mask);

/* uapi1.c and uapi2.c: -ENOTTY for a command of the other version. */
int uapi1_call(const struct handle *handle, unsigned int command, void *argument);
int uapi2_call(const struct handle *handle, unsigned int command, void *argument);

/* wires.c */
void spend(uint64_t ns);
uint64_t write_time(const struct gpiochip *chip);
uint64_t read_time(void);
void wire_drive(struct line *line, enum level drive, uint64_t *time);
void wire_settle(struct line *line, uint64_t time);
bool wire_read(struct line *line, uint64_t time);

/* devices.c */
void device_notice(struct device *device, const struct line *changed, uint64_t time);

#endif
