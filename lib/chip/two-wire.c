/*
 * CLK and DIN alone. While the clock is high, falling data starts a frame and rising data ends it,
 * so the two lines never move in the same call. Both idle high.
 */
#include <errno.h>

#include "chip/protocol.h"

/* Keys must be read at under 250 kHz. */
#define READ_HALF_PERIOD_NS 2100
/*
 * A chip that was interrupted while answering frees the data line within this many clocks: eight
 * for a byte, and one for the acknowledge on each side of it.
 */
#define RECOVERY_CLOCKS 10

static uint64_t quarter_period(const struct tm16_link *link)
{
	return (link->half_period + 1) / 2;
}

static void start(const struct tm16_link *link)
{
	/* Both lines are high already, unless a frame on this clock failed halfway. */
	tm16_wire_drive(link->wire, link->half_period, link->clk, true);
	if (!(link->wire->released & BIT(link->din)))
		tm16_wire_drive(link->wire, tm16_link_gap(link), link->din, true);

	tm16_wire_drive(link->wire, tm16_link_gap(link), link->din, false);
	tm16_wire_drive(link->wire, tm16_link_gap(link), link->clk, false);
}

/* Between start and stop, each step begins and ends with the clock low. */
static void raise_clock_on(const struct tm16_link *link, bool bit)
{
	uint64_t fell = link->wire->last_edge;

	tm16_wire_drive(link->wire, quarter_period(link), link->din, bit);
	tm16_wire_drive(link->wire,
			link->wire->last_edge == fell ? link->half_period : quarter_period(link),
			link->clk, true);
}

static void stop(const struct tm16_link *link)
{
	raise_clock_on(link, false);
	tm16_wire_drive(link->wire, tm16_link_gap(link), link->din, true);
}

static void write_bits(const struct tm16_link *link, uint8_t bits, unsigned count)
{
	for (unsigned i = 0; i < count; i++) {
		raise_clock_on(link, bits & BIT(i));
		tm16_wire_drive(link->wire, link->half_period, link->clk, false);
	}
}

static int plain_reset(const struct tm16_link *link)
{
	tm16_wire_drive(link->wire, link->half_period, link->clk, true);
	tm16_wire_drive(link->wire, tm16_link_gap(link), link->din, true);
	return tm16_wire_take_error(link->wire);
}

static int plain_write(const struct tm16_link *link, const uint8_t *bytes, size_t count)
{
	start(link);
	for (size_t i = 0; i < count; i++)
		write_bits(link, bytes[i], 8);
	stop(link);
	return tm16_wire_take_error(link->wire);
}

const struct tm16_protocol tm16_protocol_two_wire = {
	.reset = plain_reset,
	.write = plain_write,
};

static bool read_bit(const struct tm16_link *link, uint64_t low_time)
{
	tm16_wire_drive(link->wire, low_time, link->clk, true);

	bool bit = tm16_wire_sample(link->wire, 0, link->din);

	tm16_wire_drive(link->wire, link->half_period, link->clk, false);
	return bit;
}

/*
 * The chip acknowledges by pulling the data line low from the eighth falling clock on. If the last
 * bit is high, we release the line before that edge, so as not to drive against the chip. If it is
 * low, we release it after the edge, because a rise while the clock is high would be a stop. A slow
 * line may then still be low and look like an acknowledge with no chip there. We do not wait for
 * it: every address and control command ends in a high bit, and so reveals a missing chip.
 */
static bool write_acknowledged(const struct tm16_link *link, uint8_t byte)
{
	bool last_bit = byte & BIT(7);

	write_bits(link, byte, 7);
	raise_clock_on(link, last_bit);
	if (last_bit)
		tm16_wire_release(link->wire, quarter_period(link), link->din);
	tm16_wire_drive(link->wire, link->half_period, link->clk, false);
	tm16_wire_release(link->wire, quarter_period(link), link->din);
	return !read_bit(link, link->half_period);
}

static int ack_result(const struct tm16_link *link, bool good, int otherwise)
{
	int ret = tm16_wire_take_error(link->wire);

	return !ret && !good ? otherwise : ret;
}

static int ack_reset(const struct tm16_link *link)
{
	struct tm16_wire *wire = link->wire;

	tm16_wire_release(wire, tm16_link_gap(link), link->din);
	tm16_wire_drive(wire, link->half_period, link->clk, true);

	bool let_go = tm16_wire_await_high(wire, link->din);

	for (unsigned i = 0; i < RECOVERY_CLOCKS && !let_go; i++) {
		tm16_wire_drive(wire, link->half_period, link->clk, false);
		let_go = tm16_wire_await_high(wire, link->din);
		tm16_wire_drive(wire, link->half_period, link->clk, true);
	}
	return ack_result(link, let_go, -ECOMM);
}

static int ack_write(const struct tm16_link *link, const uint8_t *bytes, size_t count)
{
	bool acknowledged = true;

	start(link);
	for (size_t i = 0; i < count && acknowledged; i++)
		acknowledged = write_acknowledged(link, bytes[i]);
	stop(link);
	return ack_result(link, acknowledged, -ENOLINK);
}

static int ack_read(const struct tm16_link *fast, uint8_t command, uint8_t *bytes, size_t count)
{
	struct tm16_link link = *fast;

	link.half_period = max_u64(link.half_period, READ_HALF_PERIOD_NS);
	start(&link);

	bool acknowledged = write_acknowledged(&link, command);

	for (size_t i = 0; i < count && acknowledged; i++) {
		bytes[i] = 0;
		/* The line must have risen before the clock does, or that would be a stop. */
		for (unsigned bit = 0; bit < 8; bit++) {
			if (read_bit(&link, max_u64(link.half_period, TM16_SLOW_RISE_NS)))
				bytes[i] |= BIT(bit);
		}
		(void)read_bit(&link, link.half_period);
	}
	stop(&link);
	return ack_result(&link, acknowledged, -ENOLINK);
}

const struct tm16_protocol tm16_protocol_two_wire_ack = {
	.has_ack = true,
	.reset = ack_reset,
	.write = ack_write,
	.read = ack_read,
};
