/* CLK, DIN and STB. A frame is the time that STB is low; STB and CLK idle high. */
#include <errno.h>

#include "chip/protocol.h"

/* From the last rising clock of a read command to the first falling clock of the answer. */
#define READ_WAIT_NS (2 * NS_PER_US)

/* If a frame for another chip on this bus failed halfway, that chip's STB may still be low. */
static void raise_strobes(const struct tm16_link *link)
{
	struct tm16_wire *wire = link->wire;

	for (uint64_t low = wire->strobes & (~wire->levels | wire->unsure); low; low &= low - 1) {
		tm16_wire_drive(wire, tm16_link_gap(link), (unsigned)__builtin_ctzll(low), true);
		(void)tm16_wire_take_error(wire);
	}
}

static void go_idle(const struct tm16_link *link)
{
	struct tm16_wire *wire = link->wire;

	raise_strobes(link);
	tm16_wire_drive(wire, tm16_link_gap(link), link->stb, true);
	tm16_wire_drive(wire, link->half_period, link->clk, true);
	if (wire->released & BIT(link->din))
		tm16_wire_drive(wire, link->half_period, link->din, true);
}

static void begin_frame(const struct tm16_link *link)
{
	go_idle(link);
	tm16_wire_drive(link->wire, tm16_link_gap(link), link->stb, false);
}

static void end_frame(const struct tm16_link *link)
{
	tm16_wire_drive(link->wire, tm16_link_gap(link), link->stb, true);
}

static void write_byte(const struct tm16_link *link, uint8_t byte)
{
	uint64_t clk = BIT(link->clk), din = BIT(link->din);

	for (unsigned i = 0; i < 8; i++) {
		tm16_wire_set(link->wire, link->half_period, clk | din, byte & BIT(i) ? din : 0);
		tm16_wire_set(link->wire, link->half_period, clk, clk);
	}
}

static uint8_t read_byte(const struct tm16_link *link, uint64_t wait)
{
	uint8_t byte = 0;

	for (unsigned i = 0; i < 8; i++) {
		tm16_wire_drive(link->wire, i ? link->half_period : wait, link->clk, false);
		tm16_wire_drive(link->wire, link->half_period, link->clk, true);
		if (tm16_wire_sample(link->wire, 0, link->dout))
			byte |= BIT(i);
	}
	return byte;
}

static int strobe_reset(const struct tm16_link *link)
{
	go_idle(link);
	tm16_wire_drive(link->wire, link->half_period, link->din, true);
	return tm16_wire_take_error(link->wire);
}

static int strobe_write(const struct tm16_link *link, const uint8_t *bytes, size_t count)
{
	begin_frame(link);
	for (size_t i = 0; i < count; i++)
		write_byte(link, bytes[i]);
	end_frame(link);
	return tm16_wire_take_error(link->wire);
}

static int strobe_read(const struct tm16_link *link, uint8_t command, uint8_t *bytes, size_t count)
{
	struct tm16_wire *wire = link->wire;

	begin_frame(link);
	write_byte(link, command);
	tm16_wire_release(wire, link->half_period, link->dout);
	for (size_t i = 0; i < count; i++)
		bytes[i] = read_byte(link, max_u64(link->half_period, i ? 0 : READ_WAIT_NS));
	end_frame(link);

	/*
	 * A line that is stuck low reads as "no keys". The chip has let go of it by now, so a
	 * working line must be high.
	 */
	bool stuck_low = !tm16_wire_await_high(wire, link->dout);
	int ret = tm16_wire_take_error(wire);

	return !ret && stuck_low ? -ECOMM : ret;
}

const struct tm16_protocol tm16_protocol_strobe = {
	.has_strobe = true,
	.reset = strobe_reset,
	.write = strobe_write,
	.read = strobe_read,
};
