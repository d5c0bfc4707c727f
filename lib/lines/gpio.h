/* The little that we need of libgpiod, the same for both of its major versions. */
#ifndef TM16_GPIO_H
#define TM16_GPIO_H

#include "lines/lines.h"

#define TM16_GPIO_CONSUMER "tm16d"
#define TM16_GPIO_REQUEST_MAX 2

struct tm16_gpiochip;
struct tm16_gpio_request;

struct tm16_gpiochip_info {
	char name[TM16_LINE_NAME_SIZE];
	char label[TM16_LINE_NAME_SIZE];
	unsigned line_count;
};

struct tm16_gpio_line_info {
	char name[TM16_LINE_NAME_SIZE];
	char consumer[TM16_LINE_NAME_SIZE];
};

enum tm16_gpio_mode {
	TM16_GPIO_LOW,
	TM16_GPIO_HIGH,
	TM16_GPIO_PULLED_UP,
	/* An input with the bias that it happens to have. */
	TM16_GPIO_INPUT,
	TM16_GPIO_MODES,
};

/* Whether one request can hold an output and an input. */
extern const bool tm16_gpio_mixes_directions;

int tm16_gpiochip_open(struct tm16_gpiochip **chip, const char *path,
		       struct tm16_gpiochip_info *info);
void tm16_gpiochip_close(struct tm16_gpiochip *chip);
int tm16_gpiochip_get_line_info(struct tm16_gpiochip *chip, unsigned offset,
				struct tm16_gpio_line_info *info);

/*
 * The last line starts in `mode`. If there are two lines, the first starts as a high output. The
 * chip must outlive the request.
 */
int tm16_gpio_request_new(struct tm16_gpio_request **request, struct tm16_gpiochip *chip,
			  const unsigned *offsets, unsigned count, enum tm16_gpio_mode mode);
void tm16_gpio_request_free(struct tm16_gpio_request *request);

/* None of these allocates. Lines go by their index in the request. */
int tm16_gpio_request_set(struct tm16_gpio_request *request, unsigned mask, unsigned levels);
int tm16_gpio_request_get(struct tm16_gpio_request *request, unsigned index);

/* Changes the mode of the last line. If there are two lines, the first is driven high. */
int tm16_gpio_request_set_mode(struct tm16_gpio_request *request, enum tm16_gpio_mode mode);

/* Where a line is. The caller closes the chip. */
struct tm16_gpio_line {
	struct tm16_gpiochip *chip;
	struct tm16_gpiochip_info chip_info;
	unsigned offset;
};

int tm16_gpio_find(struct tm16_gpio_line *line, const struct tm16_pin *pin,
		   struct tm16_error *error);

#endif
