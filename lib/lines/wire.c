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

bool tm16_wire_drive_and_sample(struct tm16_wire *wire, uint64_t after, unsigned pin, bool level,
				uint64_t hold, unsigned input)
{
	bool read_back = wire->read_back;

	wire->read_back = false;
	tm16_wire_drive(wire, after, pin, level);
	wire->read_back = read_back;

	bool sample = tm16_wire_sample(wire, read_back ? 0 : hold, input);

	if (read_back)
		wire->last_edge = wire->lines->now();
	return sample;
}

uint64_t tm16_wire_time_rise(struct tm16_wire *wire, uint64_t after, unsigned pin)
{
	if (tm16_wire_sample(wire, after, pin))
		return 0;

	while (after < TM16_SLOW_RISE_NS) {
		after = min_u64(after + after / 2 + 1, TM16_SLOW_RISE_NS);
		if (tm16_wire_sample(wire, after, pin))
			return min_u64(wire->lines->now() - wire->last_edge, TM16_SLOW_RISE_NS);
	}
	return TM16_STAYS_LOW;
}

uint64_t tm16_wire_time_release(struct tm16_wire *wire, uint64_t after, unsigned pin)
{
	wire->lines->wait(wire->last_edge + after);

	uint64_t began = wire->lines->now();

	tm16_wire_release(wire, 0, pin);
	if (tm16_wire_time_rise(wire, NS_PER_US, pin) == TM16_STAYS_LOW)
		return TM16_STAYS_LOW;
	return min_u64(wire->lines->now() - began, TM16_SLOW_RISE_NS);
}

int tm16_wire_take_error(struct tm16_wire *wire)
{
	int error = wire->error;

	wire->error = 0;
	return error;
}

int tm16_wire_take_complaint(struct tm16_wire *wire, int error)
{
	int complaint = wire->complaint;

	wire->complaint = 0;
	return error ? error : complaint;
}
