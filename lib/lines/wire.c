#include "lines/wire.h"

static void finish_edge(struct tm16_wire *wire, uint64_t pins, int ret)
{
	if (!ret && wire->read_back)
		ret = wire->lines->get(wire->lines, (unsigned)__builtin_ctzll(pins));

	wire->last_edge = wire->lines->now();
	if (ret < 0) {
		wire->error = ret;
		wire->unsure |= pins;
		return;
	}

	wire->unsure &= ~pins;
	if (wire->observer)
		wire->observer(wire->observer_data, wire->last_edge, wire->levels, false);
}

void tm16_wire_set(struct tm16_wire *wire, uint64_t after, uint64_t pins, uint64_t levels)
{
	pins &= (wire->levels ^ levels) | wire->unsure;
	if (wire->error || !pins)
		return;

	wire->levels = (wire->levels & ~pins) | (levels & pins);
	wire->lines->wait(wire->last_edge + after);
	finish_edge(wire, pins, wire->lines->set(wire->lines, pins, wire->levels));
}

void tm16_wire_drive(struct tm16_wire *wire, uint64_t after, unsigned pin, bool level)
{
	uint64_t levels = level ? BIT(pin) : 0;

	if (wire->error || !(wire->released & BIT(pin))) {
		tm16_wire_set(wire, after, BIT(pin), levels);
		return;
	}

	wire->levels = (wire->levels & ~BIT(pin)) | levels;
	wire->lines->wait(wire->last_edge + after);
	finish_edge(wire, BIT(pin), wire->lines->take_back(wire->lines, pin, level));
	if (!wire->error)
		wire->released &= ~BIT(pin);
}

void tm16_wire_release(struct tm16_wire *wire, uint64_t after, unsigned pin)
{
	if (wire->error || wire->released & ~wire->unsure & BIT(pin))
		return;

	wire->released |= BIT(pin);
	wire->lines->wait(wire->last_edge + after);
	finish_edge(wire, BIT(pin), wire->lines->release(wire->lines, pin));
}

bool tm16_wire_sample(struct tm16_wire *wire, uint64_t after, unsigned pin)
{
	if (wire->error)
		return true;

	wire->lines->wait(wire->last_edge + after);

	int level = wire->lines->get(wire->lines, pin);

	if (level < 0) {
		wire->error = level;
		return true;
	}

	wire->levels = (wire->levels & ~BIT(pin)) | (uint64_t)level << pin;
	if (wire->observer)
		wire->observer(wire->observer_data, wire->lines->now(), wire->levels, true);
	return level;
}

bool tm16_wire_await_high(struct tm16_wire *wire, unsigned pin)
{
	return tm16_wire_sample(wire, NS_PER_US, pin) ||
	       tm16_wire_sample(wire, 10 * NS_PER_US, pin) ||
	       tm16_wire_sample(wire, TM16_SLOW_RISE_NS, pin);
}

int tm16_wire_take_error(struct tm16_wire *wire)
{
	int error = wire->error;

	wire->error = 0;
	return error;
}
