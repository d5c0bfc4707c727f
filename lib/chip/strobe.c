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

/*
 * The chip changes its output as the clock falls, so the line has `low_time` to rise. The sample
 * comes halfway through the high pulse, as late as it can without making the pulse longer.
 */
static uint8_t read_byte(const struct tm16_link *link, uint64_t wait, uint64_t low_time)
{
	struct tm16_wire *wire = link->wire;
	uint8_t byte = 0;

	for (unsigned i = 0; i < 8; i++) {
		tm16_wire_drive(wire, i ? link->half_period : wait, link->clk, false);
		if (tm16_wire_drive_and_sample(wire, low_time, link->clk, true,
					       link->half_period / 2, link->dout))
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

static void read_frame(const struct tm16_link *link, uint8_t command, uint8_t *bytes, size_t count,
		       uint64_t low_time)
{
	begin_frame(link);
	write_byte(link, command);
	tm16_wire_release(link->wire, link->half_period, link->dout);
	for (size_t i = 0; i < count; i++)
		bytes[i] =
			read_byte(link, max_u64(link->half_period, i ? 0 : READ_WAIT_NS), low_time);
	end_frame(link);
}

/* Times the rise after a frame, or else one of our own making. Only a shared line can be driven. */
static uint64_t time_rise(const struct tm16_link *link, bool makes_rise)
{
	if (!makes_rise)
		return tm16_wire_time_rise(link->wire, link->half_period * 2 / 3, link->dout);

	tm16_wire_drive(link->wire, link->half_period, link->din, false);
	return tm16_wire_time_release(link->wire, link->half_period, link->din);
}

/*
 * A line that is slow or stuck low reads as "no keys". The chip lets go of it as the frame ends, so
 * each read shows how long it takes to rise. A read that was too fast for it is made again.
 */
static int strobe_read(const struct tm16_link *link, uint8_t command, uint8_t *bytes, size_t count)
{
	struct tm16_wire *wire = link->wire;
	uint32_t *allowed = &wire->rise_ns[link->dout];
	uint64_t low_time, rise;

	do {
		low_time = max_u64(link->half_period, *allowed);
		read_frame(link, command, bytes, count, low_time);

		bool ended_low = !(bytes[count - 1] & BIT(7));
		bool makes_rise = !ended_low && link->din == link->dout;

		rise = time_rise(link, makes_rise);
		if (rise == TM16_STAYS_LOW)
			return -ECOMM;

		/* A stalled thread can take a slow line for a quick one, so shrink slowly. */
		uint32_t shrink = ended_low || makes_rise ? *allowed / 8 : 0;

		*allowed = (uint32_t)max_u64(rise + rise / 2, *allowed - shrink);
	} while (rise > low_time);
	return tm16_wire_take_error(wire);
}

const struct tm16_protocol tm16_protocol_strobe = {
	.has_strobe = true,
	.reset = strobe_reset,
	.write = strobe_write,
	.read = strobe_read,
};
