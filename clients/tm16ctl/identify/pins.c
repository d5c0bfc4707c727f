#include "identify/pins.h"

static unsigned int pin_on(enum axis axis, struct spot spot)
{
	return axis == AXIS_GRID ? spot.grid : spot.seg;
}

bool keep_pins(struct pattern *pattern, enum axis axis, uint64_t numbers)
{
	struct pattern all = *pattern;
	bool any = false;

	*pattern = (struct pattern){ all.grids };
	for (unsigned int i = 0; i < all.grids * MAX_SEGS; i++) {
		struct spot spot = { i / MAX_SEGS + 1, i % MAX_SEGS + 1 };

		if (pattern_has(&all, spot) && numbers >> pin_on(axis, spot) & 1) {
			pattern_add(pattern, spot);
			any = true;
		}
	}
	return any;
}

bool keep_round(struct pattern *pattern, enum axis axis, unsigned int round)
{
	uint64_t numbers = 0;

	for (unsigned int number = 1; number <= MAX_GRIDS; number++)
		numbers |= (uint64_t)(number >> round & 1) << number;
	return keep_pins(pattern, axis, numbers);
}

void note_round(struct pins *pins, unsigned int round, uint64_t seen)
{
	for (unsigned int i = 0; i < pins->count; i++)
		pins->numbers[i] |= (unsigned int)(seen >> i & 1) << round;
}

/* The pins that have an LED in the pattern, with a bit for each number. */
static uint64_t pins_in(struct pattern pattern, enum axis axis)
{
	uint64_t numbers = 0;

	while (pattern_count(&pattern))
		numbers |= UINT64_C(1) << pin_on(axis, pattern_take_first(&pattern));
	return numbers;
}

unsigned int count_rounds(const struct pattern *all, enum axis axis)
{
	unsigned int rounds = 0;

	while (pins_in(*all, axis) >> (1U << rounds))
		rounds++;
	return rounds;
}

bool deduce_pins(struct pins *pins, unsigned int round, const struct pattern *all,
		 unsigned int doubtful)
{
	uint64_t possible = pins_in(*all, pins->axis);
	struct pins deduced = *pins;

	for (unsigned int i = 0; i < pins->count; i++) {
		unsigned int fits = 0;

		for (unsigned int pin = pins->numbers[i]; pin <= MAX_GRIDS; pin += 1U << round) {
			if (possible >> pin & 1) {
				deduced.numbers[i] = pin;
				fits++;
			}
		}
		if (fits != 1 || (i >= doubtful && !pins->numbers[i]))
			return false;
		possible &= ~(UINT64_C(1) << deduced.numbers[i]);
	}
	*pins = deduced;
	return true;
}

const char *find_flaw(const struct pins *pins, unsigned int index, struct pattern possible)
{
	unsigned int number = pins->numbers[index];

	if (!number)
		return "was never lit";
	if (!keep_pins(&possible, pins->axis, UINT64_C(1) << number))
		return "fits no pin of the chip";
	for (unsigned int i = 0; i < index; i++) {
		if (pins->numbers[i] == number)
			return "always lit together with another";
	}
	return NULL;
}
