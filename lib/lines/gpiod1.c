/* gpio.h on libgpiod 1.6. Only its bulk calls are safe on a request of several lines. */
#include <errno.h>
#include <gpiod.h>
#include <stdlib.h>

#include "lines/gpio.h"

struct tm16_gpiochip {
	struct gpiod_chip *handle;
};

struct tm16_gpio_request {
	struct gpiod_line_bulk lines;
};

const bool tm16_gpio_mixes_directions = false;

int tm16_gpiochip_open(struct tm16_gpiochip **out, const char *path,
		       struct tm16_gpiochip_info *info)
{
	struct tm16_gpiochip *chip = malloc(sizeof(*chip));

	if (!chip)
		return -ENOMEM;

	chip->handle = gpiod_chip_open(path);
	if (!chip->handle) {
		int ret = -errno;

		free(chip);
		return ret;
	}

	tm16_format(info->name, sizeof(info->name), "%s", gpiod_chip_name(chip->handle));
	tm16_format(info->label, sizeof(info->label), "%s", gpiod_chip_label(chip->handle));
	info->line_count = gpiod_chip_num_lines(chip->handle);
	*out = chip;
	return 0;
}

void tm16_gpiochip_close(struct tm16_gpiochip *chip)
{
	if (!chip)
		return;

	gpiod_chip_close(chip->handle);
	free(chip);
}

int tm16_gpiochip_get_line_info(struct tm16_gpiochip *chip, unsigned offset,
				struct tm16_gpio_line_info *info)
{
	struct gpiod_line *line = gpiod_chip_get_line(chip->handle, offset);

	if (!line)
		return -errno;

	const char *name = gpiod_line_name(line);
	const char *consumer = gpiod_line_consumer(line);

	tm16_format(info->name, sizeof(info->name), "%s", name ? name : "");
	tm16_format(info->consumer, sizeof(info->consumer), "%s", consumer ? consumer : "");
	return 0;
}

static struct gpiod_line_request_config config_for(enum tm16_gpio_mode mode)
{
	bool input = mode == TM16_GPIO_PULLED_UP || mode == TM16_GPIO_INPUT;

	return (struct gpiod_line_request_config){
		.consumer = TM16_GPIO_CONSUMER,
		.request_type = input ? GPIOD_LINE_REQUEST_DIRECTION_INPUT
				      : GPIOD_LINE_REQUEST_DIRECTION_OUTPUT,
		.flags = mode == TM16_GPIO_PULLED_UP ? GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP : 0,
	};
}

int tm16_gpio_request_new(struct tm16_gpio_request **out, struct tm16_gpiochip *chip,
			  const unsigned *offsets, unsigned count, enum tm16_gpio_mode mode)
{
	struct gpiod_line_request_config config = config_for(mode);
	struct tm16_gpio_request *request = malloc(sizeof(*request));
	int levels[TM16_GPIO_REQUEST_MAX] = { 1, 1 };

	if (!request)
		return -ENOMEM;

	levels[count - 1] = mode == TM16_GPIO_HIGH;
	if (gpiod_chip_get_lines(chip->handle, (unsigned *)offsets, count, &request->lines) < 0 ||
	    gpiod_line_request_bulk(&request->lines, &config, levels) < 0) {
		int ret = -errno;

		free(request);
		return ret;
	}

	*out = request;
	return 0;
}

void tm16_gpio_request_free(struct tm16_gpio_request *request)
{
	if (!request)
		return;

	gpiod_line_release_bulk(&request->lines);
	free(request);
}

int tm16_gpio_request_set(struct tm16_gpio_request *request, unsigned mask, unsigned levels)
{
	int values[TM16_GPIO_REQUEST_MAX] = { levels & 1 ? 1 : 0, levels & 2 ? 1 : 0 };

	return gpiod_line_set_value_bulk(&request->lines, values) < 0 ? -errno : 0;
}

int tm16_gpio_request_get(struct tm16_gpio_request *request, unsigned index)
{
	int values[TM16_GPIO_REQUEST_MAX];

	return gpiod_line_get_value_bulk(&request->lines, values) < 0 ? -errno : values[index];
}

int tm16_gpio_request_set_mode(struct tm16_gpio_request *request, enum tm16_gpio_mode mode)
{
	struct gpiod_line_request_config config = config_for(mode);
	int level = mode == TM16_GPIO_HIGH;

	if (gpiod_line_set_config_bulk(&request->lines, config.request_type, config.flags, &level))
		return -errno;
	return 0;
}
