/* gpio.h on libgpiod 2. */
#include <errno.h>
#include <gpiod.h>
#include <stdlib.h>

#include "lines/gpio.h"

struct tm16_gpiochip {
	struct gpiod_chip *handle;
};

struct tm16_gpio_request {
	struct gpiod_line_request *handle;
	/* Building a config allocates, so all are built ahead. */
	struct gpiod_line_config *configs[TM16_GPIO_MODES];
	unsigned offsets[TM16_GPIO_REQUEST_MAX];
	unsigned count;
};

const bool tm16_gpio_mixes_directions = true;

int tm16_gpiochip_open(struct tm16_gpiochip **out, const char *path,
		       struct tm16_gpiochip_info *info)
{
	struct tm16_gpiochip *chip = malloc(sizeof(*chip));

	if (!chip)
		return -ENOMEM;

	chip->handle = gpiod_chip_open(path);

	struct gpiod_chip_info *about = chip->handle ? gpiod_chip_get_info(chip->handle) : NULL;

	if (!about) {
		int ret = -errno;

		tm16_gpiochip_close(chip);
		return ret;
	}

	tm16_format(info->name, sizeof(info->name), "%s", gpiod_chip_info_get_name(about));
	tm16_format(info->label, sizeof(info->label), "%s", gpiod_chip_info_get_label(about));
	info->line_count = (unsigned)gpiod_chip_info_get_num_lines(about);
	gpiod_chip_info_free(about);
	*out = chip;
	return 0;
}

void tm16_gpiochip_close(struct tm16_gpiochip *chip)
{
	if (chip && chip->handle)
		gpiod_chip_close(chip->handle);
	free(chip);
}

int tm16_gpiochip_get_line_info(struct tm16_gpiochip *chip, unsigned offset,
				struct tm16_gpio_line_info *info)
{
	struct gpiod_line_info *line = gpiod_chip_get_line_info(chip->handle, offset);

	if (!line)
		return -errno;

	const char *name = gpiod_line_info_get_name(line);
	const char *consumer = gpiod_line_info_get_consumer(line);

	tm16_format(info->name, sizeof(info->name), "%s", name ? name : "");
	tm16_format(info->consumer, sizeof(info->consumer), "%s", consumer ? consumer : "");
	gpiod_line_info_free(line);
	return 0;
}

static int add_line(struct gpiod_line_config *config, unsigned offset, enum tm16_gpio_mode mode)
{
	struct gpiod_line_settings *settings = gpiod_line_settings_new();

	if (!settings)
		return -ENOMEM;

	if (mode == TM16_GPIO_PULLED_UP || mode == TM16_GPIO_INPUT) {
		gpiod_line_settings_set_direction(settings, GPIOD_LINE_DIRECTION_INPUT);
		if (mode == TM16_GPIO_PULLED_UP)
			gpiod_line_settings_set_bias(settings, GPIOD_LINE_BIAS_PULL_UP);
	} else {
		gpiod_line_settings_set_direction(settings, GPIOD_LINE_DIRECTION_OUTPUT);
		gpiod_line_settings_set_output_value(settings, mode == TM16_GPIO_HIGH
								       ? GPIOD_LINE_VALUE_ACTIVE
								       : GPIOD_LINE_VALUE_INACTIVE);
	}

	int ret = gpiod_line_config_add_line_settings(config, &offset, 1, settings) ? -errno : 0;

	gpiod_line_settings_free(settings);
	return ret;
}

static int build_configs(struct tm16_gpio_request *request)
{
	for (enum tm16_gpio_mode mode = 0; mode < TM16_GPIO_MODES; mode++) {
		request->configs[mode] = gpiod_line_config_new();
		if (!request->configs[mode])
			return -ENOMEM;

		for (unsigned i = 0; i < request->count; i++) {
			int ret = add_line(request->configs[mode], request->offsets[i],
					   i == request->count - 1 ? mode : TM16_GPIO_HIGH);

			if (ret)
				return ret;
		}
	}
	return 0;
}

static int claim(struct tm16_gpio_request *request, struct tm16_gpiochip *chip,
		 enum tm16_gpio_mode mode)
{
	struct gpiod_request_config *config = gpiod_request_config_new();

	if (!config)
		return -ENOMEM;

	gpiod_request_config_set_consumer(config, TM16_GPIO_CONSUMER);
	request->handle = gpiod_chip_request_lines(chip->handle, config, request->configs[mode]);

	int ret = request->handle ? 0 : -errno;

	gpiod_request_config_free(config);
	return ret;
}

int tm16_gpio_request_new(struct tm16_gpio_request **out, struct tm16_gpiochip *chip,
			  const unsigned *offsets, unsigned count, enum tm16_gpio_mode mode)
{
	struct tm16_gpio_request *request = calloc(1, sizeof(*request));

	if (!request)
		return -ENOMEM;

	request->count = count;
	for (unsigned i = 0; i < count; i++)
		request->offsets[i] = offsets[i];

	int ret = build_configs(request);

	if (!ret)
		ret = claim(request, chip, mode);
	if (ret) {
		tm16_gpio_request_free(request);
		return ret;
	}

	*out = request;
	return 0;
}

void tm16_gpio_request_free(struct tm16_gpio_request *request)
{
	if (!request)
		return;

	if (request->handle)
		gpiod_line_request_release(request->handle);
	for (enum tm16_gpio_mode mode = 0; mode < TM16_GPIO_MODES; mode++)
		gpiod_line_config_free(request->configs[mode]);
	free(request);
}

int tm16_gpio_request_set(struct tm16_gpio_request *request, unsigned mask, unsigned levels)
{
	enum gpiod_line_value values[TM16_GPIO_REQUEST_MAX];
	unsigned offsets[TM16_GPIO_REQUEST_MAX];
	size_t count = 0;

	for (unsigned i = 0; i < request->count; i++) {
		if (!(mask & BIT(i)))
			continue;

		offsets[count] = request->offsets[i];
		values[count++] =
			levels & BIT(i) ? GPIOD_LINE_VALUE_ACTIVE : GPIOD_LINE_VALUE_INACTIVE;
	}

	if (gpiod_line_request_set_values_subset(request->handle, count, offsets, values))
		return -errno;
	return 0;
}

int tm16_gpio_request_get(struct tm16_gpio_request *request, unsigned index)
{
	enum gpiod_line_value value =
		gpiod_line_request_get_value(request->handle, request->offsets[index]);

	return value == GPIOD_LINE_VALUE_ERROR ? -errno : value == GPIOD_LINE_VALUE_ACTIVE;
}

int tm16_gpio_request_set_mode(struct tm16_gpio_request *request, enum tm16_gpio_mode mode)
{
	if (gpiod_line_request_reconfigure_lines(request->handle, request->configs[mode]))
		return -errno;
	return 0;
}
