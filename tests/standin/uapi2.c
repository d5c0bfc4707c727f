/* SPDX-License-Identifier: MIT */
/* Version 2 of the kernel's interface, which libgpiod 2 speaks. */

#include <errno.h>

#include "standin.h"

static int to_settings(const struct gpio_v2_line_config *config, struct settings *settings)
{
	if (config->num_attrs > GPIO_V2_LINE_NUM_ATTRS_MAX)
		return -EINVAL;

	settings->values = 0;
	for (unsigned int i = 0; i < GPIO_V2_LINES_MAX; i++)
		settings->flags[i] = config->flags;

	/* Backwards, because the first attribute that covers a line wins. */
	for (unsigned int n = config->num_attrs; n-- > 0;) {
		const struct gpio_v2_line_attribute *attribute = &config->attrs[n].attr;
		uint64_t mask = config->attrs[n].mask;

		if (attribute->id == GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES)
			settings->values = (settings->values & ~mask) | (attribute->values & mask);
		if (attribute->id != GPIO_V2_LINE_ATTR_ID_FLAGS)
			continue;
		for (; mask; mask &= mask - 1)
			settings->flags[__builtin_ctzll(mask)] = attribute->flags;
	}
	return 0;
}

static int get_lines(unsigned int chip, struct gpio_v2_line_request *request)
{
	struct settings settings;
	int result = to_settings(&request->config, &settings);

	if (result < 0)
		return result;
	request->fd = request_open(chip, request->offsets, request->num_lines, request->consumer,
				   &settings);
	return request->fd < 0 ? request->fd : 0;
}

static int set_config(const struct handle *request, const struct gpio_v2_line_config *config)
{
	struct settings settings;
	int result = to_settings(config, &settings);

	return result < 0 ? result : request_configure(request, &settings);
}

static bool names_a_line(const struct handle *request, const struct gpio_v2_line_values *values)
{
	return values->mask && (unsigned int)__builtin_ctzll(values->mask) < request->num_lines;
}

static int set_values(const struct handle *request, const struct gpio_v2_line_values *values)
{
	if (!names_a_line(request, values))
		return -EINVAL;
	return request_set(request, values->mask, values->bits);
}

static int get_values(const struct handle *request, struct gpio_v2_line_values *values)
{
	if (!names_a_line(request, values))
		return -EINVAL;
	values->bits = request_get(request, values->mask);
	return 0;
}

int uapi2_call(const struct handle *handle, unsigned int command, void *argument)
{
	bool is_request = handle->num_lines > 0;

	switch (command) {
	case GPIO_V2_GET_LINEINFO_IOCTL:
		return is_request ? -EINVAL : line_describe(handle->chip, argument);
	case GPIO_V2_GET_LINE_IOCTL:
		return is_request ? -EINVAL : get_lines(handle->chip, argument);
	case GPIO_V2_LINE_SET_CONFIG_IOCTL:
		return is_request ? set_config(handle, argument) : -EINVAL;
	case GPIO_V2_LINE_SET_VALUES_IOCTL:
		return set_values(handle, argument);
	case GPIO_V2_LINE_GET_VALUES_IOCTL:
		return get_values(handle, argument);
	default:
		return -ENOTTY;
	}
}
