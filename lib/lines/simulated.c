/* Lines that lead to the chip model. */
#include <errno.h>
#include <stdlib.h>

#include "lines/lines.h"
#include "model/sim.h"

struct sim_lines {
	struct tm16_lines lines;
	struct tm16_sim sim;
	/* A pin's bit for each role, or 0. */
	uint64_t roles[TM16_PIN_INPUT + 1];
	/* The wire that the chip pulls low. */
	uint64_t answer;
	uint64_t low, released;
};

static int settle(struct sim_lines *wires)
{
	uint64_t low = wires->low & ~wires->released;

	tm16_sim_input(&wires->sim, wires->lines.now(),
		       (struct tm16_sim_pins){
			       .clk = !(low & wires->roles[TM16_PIN_CLOCK]),
			       .din = !(low & wires->roles[TM16_PIN_DATA]),
			       .stb = !(low & wires->roles[TM16_PIN_STROBE]),
		       });
	if (wires->sim.pulls_low && wires->answer & ~wires->low & ~wires->released)
		tm16_sim_fault(&wires->sim, "the host drives high while the chip pulls low");
	return 0;
}

static int sim_set(struct tm16_lines *lines, uint64_t pins, uint64_t levels)
{
	struct sim_lines *wires = (struct sim_lines *)lines;

	if (pins & wires->released)
		return -EPERM;

	wires->low = (wires->low & ~pins) | (~levels & pins);
	return settle(wires);
}

static int sim_get(struct tm16_lines *lines, unsigned pin)
{
	struct sim_lines *wires = (struct sim_lines *)lines;
	uint64_t low = (wires->low & ~wires->released) | (wires->sim.pulls_low ? wires->answer : 0);

	return !(low & BIT(pin));
}

static int sim_release(struct tm16_lines *lines, unsigned pin)
{
	struct sim_lines *wires = (struct sim_lines *)lines;

	wires->released |= BIT(pin);
	return settle(wires);
}

static int sim_take_back(struct tm16_lines *lines, unsigned pin, bool level)
{
	((struct sim_lines *)lines)->released &= ~BIT(pin);
	return sim_set(lines, BIT(pin), level ? BIT(pin) : 0);
}

static void sim_close(struct tm16_lines *lines)
{
	free(lines);
}

int tm16_lines_open_sim(struct tm16_lines **lines, struct tm16_sim **sim, const char *chip,
			const struct tm16_pin *pins, size_t count, struct tm16_error *error)
{
	struct sim_lines *wires = calloc(1, sizeof(*wires));

	if (!wires)
		return tm16_fail(error, ENOMEM, NULL, "out of memory");
	if (tm16_sim_init(&wires->sim, chip)) {
		free(wires);
		return tm16_fail(error, ENOENT, "backend", "there is no model of the %s", chip);
	}

	for (unsigned pin = 0; pin < count; pin++) {
		wires->roles[pins[pin].role] = BIT(pin);
		if (pins[pin].starts_released)
			wires->released |= BIT(pin);
	}

	wires->answer = wires->roles[wires->roles[TM16_PIN_INPUT] ? TM16_PIN_INPUT : TM16_PIN_DATA];
	wires->lines = (struct tm16_lines){
		.set = sim_set,
		.get = sim_get,
		.release = sim_release,
		.take_back = sim_take_back,
		.close = sim_close,
		.now = tm16_clock_now,
		.wait = tm16_clock_wait,
	};
	*lines = &wires->lines;
	*sim = &wires->sim;
	return 0;
}
