/* SPDX-License-Identifier: MIT */
/* Version 1 of the kernel's interface, which libgpiod 1 speaks. */

#include <errno.h>
#include <string.h>

#include "standin.h"

static const struct {
	uint64_t flag;
	uint32_t request, info;
} flag_names[] = {
	{ GPIO_V2_LINE_FLAG_USED, 0, GPIOLINE_FLAG_KERNEL },
	{ GPIO_V2_LINE_FLAG_INPUT, GPIOHANDLE_REQUEST_INPUT, 0 },
	{ GPIO_V2_LINE_FLAG_OUTPUT, GPIOHANDLE_REQUEST_OUTPUT, GPIOLINE_FLAG_IS_OUT },
	{ GPIO_V2_LINE_FLAG_ACTIVE_LOW, GPIOHANDLE_REQUEST_ACTIVE_LOW, GPIOLINE_FLAG_ACTIVE_LOW },
	{ GPIO_V2_LINE_FLAG_OPEN_DRAIN, GPIOHANDLE_REQUEST_OPEN_DRAIN, GPIOLINE_FLAG_OPEN_DRAIN },
	{ GPIO_V2_LINE_FLAG_OPEN_SOURCE, GPIOHANDLE_REQUEST_OPEN_SOURCE,
	  GPIOLINE_FLAG_OPEN_SOURCE },
	{ GPIO_V2_LINE_FLAG_BIAS_PULL_UP, GPIOHANDLE_REQUEST_BIAS_PULL_UP,
	  GPIOLINE_FLAG_BIAS_PULL_UP },
	{ GPIO_V2_LINE_FLAG_BIAS_PULL_DOWN, GPIOHANDLE_REQUEST_BIAS_PULL_DOWN,
	  GPIOLINE_FLAG_BIAS_PULL_DOWN },
	{ GPIO_V2_LINE_FLAG_BIAS_DISABLED, GPIOHANDLE_REQUEST_BIAS_DISABLE,
	  GPIOLINE_FLAG_BIAS_DISABLE },
};

#define NUM_FLAGS (sizeof(flag_names) / sizeof(*flag_names))

static uint64_t pack(const uint8_t *values, unsigned int count)
{
	uint64_t bits = 0;

	for (unsigned int i = 0; i < count; i++)
		bits |= (uint64_t)(values[i] != 0) << i;
	return bits;
}

static struct settings to_settings(uint32_t request_flags, const uint8_t *values)
{
	struct settings settings = { .values = pack(values, GPIOHANDLES_MAX) };
	uint64_t flags = 0;

	for (size_t i = 0; i < NUM_FLAGS; i++) {
		if (request_flags & flag_names[i].request)
			flags |= flag_names[i].flag;
	}
	for (size_t i = 0; i < GPIOHANDLES_MAX; i++)
		settings.flags[i] = flags;
	return settings;
}

static int get_line_info(unsigned int chip, struct gpioline_info *info)
{
	struct gpio_v2_line_info full = { .offset = info->line_offset };
	int result = line_describe(chip, &full);

	info->flags = 0;
	for (size_t i = 0; i < NUM_FLAGS; i++) {
		if (full.flags & flag_names[i].flag)
			info->flags |= flag_names[i].info;
	}
	memcpy(info->name, full.name, sizeof(info->name));
	memcpy(info->consumer, full.consumer, sizeof(info->consumer));
	return result;
}

static int get_lines(unsigned int chip, struct gpiohandle_request *request)
{
	struct settings settings = to_settings(request->flags, request->default_values);

	request->fd = request_open(chip, request->lineoffsets, request->lines,
				   request->consumer_label, &settings);
	return request->fd < 0 ? request->fd : 0;
}

static int set_config(const struct handle *request, const struct gpiohandle_config *config)
{
	struct settings settings = to_settings(config->flags, config->default_values);

	if (!(config->flags & (GPIOHANDLE_REQUEST_INPUT | GPIOHANDLE_REQUEST_OUTPUT)))
		return -EINVAL;
	return request_configure(request, &settings);
}

static int set_values(const struct handle *request, const struct gpiohandle_data *data)
{
	return request_set(request, UINT64_MAX, pack(data->values, request->num_lines));
}

static int get_values(const struct handle *request, struct gpiohandle_data *data)
{
	uint64_t bits = request_get(request, UINT64_MAX);

	for (unsigned int i = 0; i < GPIOHANDLES_MAX; i++)
		data->values[i] = bits >> i & 1;
	return 0;
}

int uapi1_call(const struct handle *handle, unsigned int command, void *argument)
{
	bool is_request = handle->num_lines > 0;

	switch (command) {
	case GPIO_GET_LINEINFO_IOCTL:
		return is_request ? -EINVAL : get_line_info(handle->chip, argument);
	case GPIO_GET_LINEHANDLE_IOCTL:
		return is_request ? -EINVAL : get_lines(handle->chip, argument);
	case GPIOHANDLE_SET_CONFIG_IOCTL:
		return is_request ? set_config(handle, argument) : -EINVAL;
	case GPIOHANDLE_SET_LINE_VALUES_IOCTL:
		return is_request ? set_values(handle, argument) : -EINVAL;
	case GPIOHANDLE_GET_LINE_VALUES_IOCTL:
		return is_request ? get_values(handle, argument) : -EINVAL;
	default:
		return -ENOTTY;
	}
}
