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
/* Modules with 10 nF on their lines need this long between any two edges. */
#define SLOW_STEP_NS (10 * NS_PER_US)

/* The time on each side of a change of data. From 50 kHz down, it suits those modules. */
static uint64_t data_step(const struct tm16_link *link)
{
	uint64_t quarter_period = (link->half_period + 1) / 2;

	return max_u64(quarter_period, link->half_period < SLOW_STEP_NS ? 0 : SLOW_STEP_NS);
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

	tm16_wire_drive(link->wire, data_step(link), link->din, bit);
	tm16_wire_drive(link->wire,
			link->wire->last_edge == fell ? link->half_period : data_step(link),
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

/*
 * Gives the line `rise` on each side of the rising clock. Most chips change their output as the
 * clock falls, and a rise that ended after the clock's would be a stop. Some change it as it rises.
 */
static bool read_bit(const struct tm16_link *link, uint64_t rise)
{
	struct tm16_wire *wire = link->wire;

	tm16_wire_drive(wire, max_u64(link->half_period, rise), link->clk, true);

	bool bit = tm16_wire_sample(wire, link->half_period, link->din) ||
		   (rise > link->half_period && tm16_wire_sample(wire, rise, link->din));

	tm16_wire_drive(wire, link->half_period, link->clk, false);
	return bit;
}

/*
 * The chip acknowledges by pulling the data line low from the eighth falling clock on. If the last
 * bit is high, we release the line before that edge, so as not to drive against the chip. If it is
 * low, we release it after the edge, because a rise while the clock is high would be a stop. A slow
 * line may then still be low and look like an acknowledge with no chip there. We do not wait for
 * it: every refresh has a byte that ends in a high bit, and so reveals a missing chip.
 *
 * A line without a pull-up is never released while the clock is high, since that would be a start.
 */
static bool write_acknowledged(const struct tm16_link *link, uint8_t byte)
{
	bool last_bit = byte & BIT(7);

	write_bits(link, byte, 7);
	raise_clock_on(link, last_bit);
	if (last_bit && !(link->wire->sinking & BIT(link->din)))
		tm16_wire_release(link->wire, NS_PER_US, link->din);
	tm16_wire_drive(link->wire, link->half_period, link->clk, false);
	tm16_wire_release(link->wire, NS_PER_US, link->din);

	/* The TM1650 and the TM1651 let go as the ninth clock rises, so look before that. */
	bool acknowledged = !tm16_wire_sample(link->wire, link->half_period, link->din);

	tm16_wire_drive(link->wire, link->half_period, link->clk, true);
	tm16_wire_drive(link->wire, link->half_period, link->clk, false);
	return acknowledged || !link->needs_ack;
}

static bool data_rises(const struct tm16_link *link)
{
	return tm16_wire_time_rise(link->wire, NS_PER_US, link->din) != TM16_STAYS_LOW;
}

/* Clocks a chip that holds the data line until it lets go. Returns false if it never does. */
static bool free_data_line(const struct tm16_link *link)
{
	struct tm16_wire *wire = link->wire;
	bool was_sinking = wire->sinking & BIT(link->din), let_go = false;

	if (!was_sinking) {
		tm16_wire_release(wire, tm16_link_gap(link), link->din);
		tm16_wire_drive(wire, link->half_period, link->clk, true);
		let_go = data_rises(link);
	}
	for (unsigned left = was_sinking ? 1 : RECOVERY_CLOCKS; left && !let_go; left--) {
		tm16_wire_drive(wire, link->half_period, link->clk, false);
		tm16_wire_release(wire, data_step(link), link->din);
		let_go = data_rises(link);
		if (let_go || left > 1)
			tm16_wire_drive(wire, link->half_period, link->clk, true);
		else
			stop(link);
	}
	return let_go;
}

/* A line that stays low may only lack a pull-up on our side of a shifter, so writing goes on. */
static int ack_reset(const struct tm16_link *link)
{
	struct tm16_wire *wire = link->wire;

	wire->rise_ns[link->din] = 0;
	if (free_data_line(link)) {
		wire->sinking &= ~BIT(link->din);
	} else {
		wire->sinking |= BIT(link->din);
		if (link->needs_ack)
			wire->complaint = -ECOMM;
	}
	return tm16_wire_take_error(wire);
}

static int ack_write(const struct tm16_link *link, const uint8_t *bytes, size_t count)
{
	start(link);
	for (size_t i = 0; i < count; i++) {
		if (!write_acknowledged(link, bytes[i]) && !link->wire->complaint)
			link->wire->complaint = -ENOLINK;
	}
	stop(link);
	return tm16_wire_take_error(link->wire);
}

/* Just after a start both lines are low, so the chip takes no notice if data rises. */
static uint64_t learn_rise(const struct tm16_link *link)
{
	struct tm16_wire *wire = link->wire;

	if (!wire->rise_ns[link->din]) {
		uint64_t rise = min_u64(tm16_wire_time_release(wire, data_step(link), link->din),
					TM16_SLOW_RISE_NS);

		wire->rise_ns[link->din] = (uint32_t)min_u64(rise + rise / 2, TM16_SLOW_RISE_NS);
	}
	return wire->rise_ns[link->din];
}

static int ack_read(const struct tm16_link *fast, uint8_t command, uint8_t *bytes, size_t count)
{
	struct tm16_link link = *fast;

	/* A line without a pull-up gives only zeros, which a TM1650 sends for no key. */
	if (link.wire->sinking & BIT(link.din))
		return -ECOMM;

	link.half_period = max_u64(link.half_period, READ_HALF_PERIOD_NS);
	start(&link);

	uint64_t rise = learn_rise(&link);
	bool acknowledged = write_acknowledged(&link, command), high = false;

	/* Only a line that was low needs time to rise. */
	for (size_t i = 0; i < count && acknowledged; i++) {
		bytes[i] = 0;
		for (unsigned bit = 0; bit < 8; bit++) {
			high = read_bit(&link, high ? 0 : rise);
			if (high)
				bytes[i] |= BIT(bit);
		}
		high = read_bit(&link, high ? 0 : rise);
	}
	stop(&link);

	int ret = tm16_wire_take_error(link.wire);

	return !ret && !acknowledged ? -ENOLINK : ret;
}

const struct tm16_protocol tm16_protocol_two_wire_ack = {
	.has_ack = true,
	.reset = ack_reset,
	.write = ack_write,
	.read = ack_read,
};
