/*
 * Real GPIO lines. Each line has a libgpiod request of its own, except that one data line joins the
 * clock's request where it can. Sending a bit then takes two calls instead of up to three.
 */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "lines/gpio.h"

#define NO_PIN TM16_PINS_MAX

struct gpio_lines {
	struct tm16_lines lines;
	struct tm16_gpio_line found[TM16_PINS_MAX];
	struct tm16_gpio_request *requests[TM16_PINS_MAX];
	unsigned clock;
	/* The data pin that shares the clock's request, or NO_PIN. */
	unsigned passenger;
	/* Pins whose controller refuses a pull-up. */
	uint64_t unbiased;
};

/* The controllers of the Raspberry Pi 4 and 5 may hold a write back until the next read. */
static const char *const buffering_labels[] = { "pinctrl-bcm2711", "pinctrl-rp1" };

static struct tm16_gpio_request *request_of(const struct gpio_lines *gpio, unsigned pin)
{
	return gpio->requests[pin == gpio->passenger ? gpio->clock : pin];
}

static unsigned pair_bits(const struct gpio_lines *gpio, uint64_t bits)
{
	return (bits >> gpio->clock & 1) | (bits >> gpio->passenger & 1) << 1;
}

static int gpio_set(struct tm16_lines *lines, uint64_t pins, uint64_t levels)
{
	struct gpio_lines *gpio = (struct gpio_lines *)lines;
	int ret = 0;

	if (gpio->passenger != NO_PIN && pair_bits(gpio, pins)) {
		ret = tm16_gpio_request_set(gpio->requests[gpio->clock], pair_bits(gpio, pins),
					    pair_bits(gpio, levels));
		pins &= ~(BIT(gpio->clock) | BIT(gpio->passenger));
	}

	for (; pins && !ret; pins &= pins - 1) {
		int pin = __builtin_ctzll(pins);

		ret = tm16_gpio_request_set(gpio->requests[pin], 1, levels >> pin & 1);
	}
	return ret;
}

static int gpio_get(struct tm16_lines *lines, unsigned pin)
{
	struct gpio_lines *gpio = (struct gpio_lines *)lines;

	return tm16_gpio_request_get(request_of(gpio, pin), pin == gpio->passenger);
}

/* Drivers refuse a pull-up with all sorts of errors, but these have other causes. */
static bool may_be_refused_bias(int error)
{
	return error && error != -EBUSY && error != -EIO && error != -ENODEV;
}

static int gpio_release(struct tm16_lines *lines, unsigned pin)
{
	struct gpio_lines *gpio = (struct gpio_lines *)lines;
	int ret;

	if (!(gpio->unbiased & BIT(pin))) {
		ret = tm16_gpio_request_set_mode(request_of(gpio, pin), TM16_GPIO_PULLED_UP);
		if (!may_be_refused_bias(ret))
			return ret;
	}

	ret = tm16_gpio_request_set_mode(request_of(gpio, pin), TM16_GPIO_INPUT);
	if (!ret)
		gpio->unbiased |= BIT(pin);
	return ret;
}

static int gpio_take_back(struct tm16_lines *lines, unsigned pin, bool level)
{
	return tm16_gpio_request_set_mode(request_of((struct gpio_lines *)lines, pin),
					  level ? TM16_GPIO_HIGH : TM16_GPIO_LOW);
}

static void gpio_close(struct tm16_lines *lines)
{
	struct gpio_lines *gpio = (struct gpio_lines *)lines;

	for (unsigned pin = 0; pin < TM16_PINS_MAX; pin++) {
		tm16_gpio_request_free(gpio->requests[pin]);
		tm16_gpiochip_close(gpio->found[pin].chip);
	}
	free(gpio);
}

static bool on_same_chip(const struct gpio_lines *gpio, unsigned a, unsigned b)
{
	return strcmp(gpio->found[a].chip_info.name, gpio->found[b].chip_info.name) == 0;
}

static int find_lines(struct gpio_lines *gpio, const struct tm16_pin *pins, size_t count,
		      struct tm16_error *error)
{
	for (unsigned pin = 0; pin < count; pin++) {
		struct tm16_gpio_line *line = &gpio->found[pin];
		int ret = tm16_gpio_find(line, &pins[pin], error);

		if (ret)
			return ret;

		for (unsigned other = 0; other < pin; other++) {
			if (on_same_chip(gpio, pin, other) &&
			    gpio->found[other].offset == line->offset)
				return tm16_fail(error, EINVAL, pins[pin].key,
						 "%s and %s are the same line", pins[other].line,
						 pins[pin].line);
		}

		for (size_t i = 0; i < ARRAY_SIZE(buffering_labels); i++) {
			if (strcmp(line->chip_info.label, buffering_labels[i]) == 0)
				gpio->lines.buffers_writes = true;
		}

		if (pins[pin].role == TM16_PIN_CLOCK)
			gpio->clock = pin;
	}
	return 0;
}

static unsigned choose_passenger(const struct gpio_lines *gpio, const struct tm16_pin *pins,
				 size_t count)
{
	for (unsigned pin = 0; pin < count; pin++) {
		if (pins[pin].moves_with_clock && on_same_chip(gpio, pin, gpio->clock) &&
		    (!pins[pin].releasable || tm16_gpio_mixes_directions))
			return pin;
	}
	return NO_PIN;
}

/* Returns false if the line is free. */
static bool explain_owner(struct tm16_gpio_line *line, const struct tm16_pin *pin,
			  struct tm16_error *error)
{
	struct tm16_gpio_line_info info;

	if (tm16_gpiochip_get_line_info(line->chip, line->offset, &info) || !info.consumer[0])
		return false;

	tm16_explain(error, pin->key, "line %s of %s is busy: \"%s\" holds it", pin->line,
		     line->chip_info.name, info.consumer);
	return true;
}

static int claim_line(struct gpio_lines *gpio, const struct tm16_pin *pins, unsigned pin,
		      struct tm16_error *error)
{
	struct tm16_gpio_line *line = &gpio->found[pin];
	unsigned last = pin == gpio->clock && gpio->passenger != NO_PIN ? gpio->passenger : pin;
	unsigned offsets[] = { line->offset, gpio->found[last].offset };
	unsigned count = last == pin ? 1 : 2;
	bool is_input = pins[last].starts_released;
	int ret = tm16_gpio_request_new(&gpio->requests[pin], line->chip, offsets, count,
					is_input ? TM16_GPIO_PULLED_UP : TM16_GPIO_HIGH);

	if (is_input && may_be_refused_bias(ret))
		ret = tm16_gpio_request_new(&gpio->requests[pin], line->chip, offsets, count,
					    TM16_GPIO_INPUT);
	if (!ret)
		return 0;
	if (ret == -EBUSY && (explain_owner(line, &pins[pin], error) ||
			      explain_owner(&gpio->found[last], &pins[last], error)))
		return ret;
	return tm16_fail(error, -ret, pins[pin].key, "cannot claim line %s of %s: %s",
			 pins[pin].line, line->chip_info.name, strerror(-ret));
}

/* Strobes go first, so that no chip is listening when the clock rises. */
static int claim_lines(struct gpio_lines *gpio, const struct tm16_pin *pins, size_t count,
		       struct tm16_error *error)
{
	for (enum tm16_pin_role role = TM16_PIN_STROBE; role <= TM16_PIN_INPUT; role++) {
		for (unsigned pin = 0; pin < count; pin++) {
			if (pins[pin].role != role || pin == gpio->passenger)
				continue;

			int ret = claim_line(gpio, pins, pin, error);

			if (ret)
				return ret;
		}
	}
	return 0;
}

int tm16_lines_open_gpio(struct tm16_lines **lines, const struct tm16_pin *pins, size_t count,
			 struct tm16_error *error)
{
	struct gpio_lines *gpio = calloc(1, sizeof(*gpio));

	if (!gpio)
		return tm16_fail(error, ENOMEM, NULL, "out of memory");

	gpio->lines = (struct tm16_lines){
		.set = gpio_set,
		.get = gpio_get,
		.release = gpio_release,
		.take_back = gpio_take_back,
		.close = gpio_close,
		.now = tm16_clock_now,
		.wait = tm16_clock_wait,
	};

	int ret = find_lines(gpio, pins, count, error);

	if (!ret) {
		gpio->passenger = choose_passenger(gpio, pins, count);
		ret = claim_lines(gpio, pins, count, error);
	}
	if (ret) {
		gpio_close(&gpio->lines);
		return ret;
	}

	*lines = &gpio->lines;
	return 0;
}
