/* SPDX-License-Identifier: MIT */
/* What an LED chip puts on its data output: key bytes, and the TM1637's acknowledge. */

#include <stdatomic.h>

#include "standin.h"

enum {
	READ_KEYS = 0x42,
	READ_TM1650_KEYS = 0xf2, /* 0x4f, which comes with its highest bit first. */
	ANSWER_BITS = 64,
};

static bool is_high(uint32_t line)
{
	return board->lines[line].level == HIGH;
}

static bool is_read(const struct device *device)
{
	return device->command == READ_KEYS || device->command == READ_TM1650_KEYS;
}

static void pull_low(const struct device *device, bool pull, uint64_t time)
{
	struct line *dout = &board->lines[device->dout];
	uint32_t bit = 1U << (device - board->devices);

	dout->pulled_low &= ~bit;
	if (pull && device->connected)
		dout->pulled_low |= bit;
	wire_settle(dout, time);
}

static void select_device(struct device *device, bool selected, uint64_t time)
{
	device->selected = selected;
	device->clocks = 0;
	device->command = 0;
	pull_low(device, false, time);
}

static void clock_in(struct device *device)
{
	if (device->clocks < 8)
		device->command |= (uint32_t)is_high(device->din) << device->clocks;
	if (++device->clocks == 8 && is_read(device)) {
		device->answer = device->keys ^ atomic_exchange(&device->noise, 0);
		device->scans++;
	}
}

/* Whether the output is low for the clock pulse that has just begun. */
static bool answers_low(const struct device *device)
{
	uint32_t clocks_per_byte = device->bus == BUS_ACKNOWLEDGED ? 9 : 8;
	uint32_t byte = device->clocks / clocks_per_byte;
	uint32_t bit = device->clocks % clocks_per_byte;

	if (bit == 8)
		return true;
	/* The chip that acknowledges has one key byte, and then lets go for the stop. */
	if (byte == 0 || !is_read(device) || (device->bus == BUS_ACKNOWLEDGED && byte > 1))
		return false;
	bit += (byte - 1) * 8;
	return bit < ANSWER_BITS && !(device->answer >> bit & 1);
}

/* Whether that clock pulse carries a key bit of a chip that answers late. */
static bool is_late(const struct device *device, uint32_t clock)
{
	return device->answers_late && device->selected && device->command == READ_KEYS &&
	       clock >= 9 && clock < 17;
}

static bool has_ended_ack(const struct device *device)
{
	return device->ends_ack_early && device->selected && device->clocks &&
	       device->clocks % 9 == 0;
}

static void follow_clock(struct device *device, bool rose, uint64_t time)
{
	bool moves = rose == is_late(device, device->clocks), low = moves && answers_low(device);

	if (rose)
		clock_in(device);
	if (moves || (rose && has_ended_ack(device)))
		pull_low(device, low, time);
}

void device_notice(struct device *device, const struct line *changed, uint64_t time)
{
	uint32_t line = (uint32_t)(changed - board->lines);

	if (line == device->clk) {
		if (device->selected)
			follow_clock(device, is_high(line), time);
	} else if (device->bus == BUS_STROBE
			   ? line == device->stb
			   : is_high(device->clk) && !is_late(device, device->clocks - 1) &&
				     !has_ended_ack(device)) {
		select_device(device, !is_high(line), time);
	}
}
