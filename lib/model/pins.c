/* The model's serial interface: edges in, bytes and timing faults out. */
#include "model/sim.h"

#define SETUP_NS 100
#define HOLD_NS 100
#define FRAME_GAP_NS 1000
#define SLOW_READ_PERIOD_NS 4000

static void require(struct tm16_sim *sim, uint64_t elapsed, uint64_t least, const char *what)
{
	if (elapsed < least)
		tm16_sim_fault(sim, what);
}

static bool has_ack(const struct tm16_sim *sim)
{
	return sim->chip->bus == TM16_SIM_TWO_WIRE_ACK;
}

static bool is_sending(const struct tm16_sim *sim)
{
	return sim->answering && sim->byte_count > 0;
}

/* Which bit of a byte belongs to the present clock pulse. */
static unsigned bit_on_wire(const struct tm16_sim *sim)
{
	return sim->chip->like_tm1650 ? 7 - sim->bit_count : sim->bit_count;
}

static void begin_frame(struct tm16_sim *sim, uint64_t now)
{
	require(sim, now - sim->frame_edge_at, FRAME_GAP_NS, "less than 1 µs between frames");
	sim->frame_edge_at = now;
	sim->in_frame = true;
	sim->answering = false;
	sim->bit_count = sim->byte_count = 0;
}

/* A stop needs one more rising clock, which looks like a bit. `spare_bits` allows for that. */
static void end_frame(struct tm16_sim *sim, uint64_t now, unsigned spare_bits)
{
	require(sim, now - sim->rose_at, FRAME_GAP_NS, "frame ended within 1 µs of the last clock");
	if (sim->in_frame && sim->bit_count > spare_bits)
		tm16_sim_fault(sim, "byte cut short");

	sim->frame_edge_at = now;
	sim->in_frame = sim->pulls_low = false;
}

static void clock_rises(struct tm16_sim *sim, uint64_t now)
{
	require(sim, now - sim->fell_at, sim->chip->pulse_ns, "clock low too short");
	require(sim, now - sim->rose_at, sim->chip->period_ns, "clock too fast");
	if (is_sending(sim) && has_ack(sim) && !sim->chip->like_tm1650)
		require(sim, now - sim->rose_at, SLOW_READ_PERIOD_NS, "keys read too fast");

	if (sim->bit_count < 8 && !is_sending(sim)) {
		require(sim, now - sim->data_at, SETUP_NS, "data set up too late");
		sim->shift = (uint8_t)((sim->bit_count ? sim->shift : 0) |
				       sim->pins.din << bit_on_wire(sim));
		if (sim->bit_count == 7 && sim->chip->like_tm1650)
			tm16_sim_receive_tm1650(sim, sim->shift);
		else if (sim->bit_count == 7)
			tm16_sim_receive_tm1624(sim, sim->shift);
	}

	if (++sim->bit_count == (has_ack(sim) ? 9U : 8U)) {
		sim->bit_count = 0;
		sim->byte_count++;
	}
}

static void load_answer(struct tm16_sim *sim, uint64_t now)
{
	unsigned index = sim->byte_count - 1;
	/* A TM1650 that is off does not scan. */
	uint32_t closed = sim->chip->like_tm1650 && !sim->on ? 0 : sim->closed;

	if (!index)
		require(sim, now - sim->rose_at, sim->chip->read_wait_ns,
			"no wait before a key read");

	sim->answer = index < sim->chip->key_bytes ? sim->chip->key_byte(closed, index) : 0xff;
	/* On two wires, the clock that falls here may be the one that leads to the stop. */
	if (index >= sim->chip->key_bytes + has_ack(sim))
		tm16_sim_fault(sim, "too many key bytes read");
}

static void clock_falls(struct tm16_sim *sim, uint64_t now)
{
	require(sim, now - sim->rose_at, sim->chip->pulse_ns, "clock high too short");
	if (sim->chip->bus != TM16_SIM_STROBE)
		require(sim, now - sim->frame_edge_at, FRAME_GAP_NS,
			"clock within 1 µs of a start");

	if (is_sending(sim) && sim->bit_count == 0)
		load_answer(sim, now);
	sim->pulls_low =
		sim->bit_count == 8 || (is_sending(sim) && !(sim->answer >> bit_on_wire(sim) & 1));
}

static void data_moves(struct tm16_sim *sim, uint64_t now)
{
	bool is_signal = sim->chip->bus != TM16_SIM_STROBE && sim->pins.clk;

	if (sim->pulls_low && has_ack(sim))
		return;

	if (is_signal && sim->pins.din) {
		end_frame(sim, now, 1);
	} else if (is_signal) {
		if (sim->in_frame)
			tm16_sim_fault(sim, "start inside a frame");
		begin_frame(sim, now);
	} else if (sim->in_frame) {
		require(sim, now - sim->rose_at, HOLD_NS, "data not held");
	}
	sim->data_at = now;
}

void tm16_sim_input(struct tm16_sim *sim, uint64_t now, struct tm16_sim_pins pins)
{
	struct tm16_sim_pins old = sim->pins;
	bool strobed = sim->chip->bus == TM16_SIM_STROBE;
	bool clock_moved = pins.clk != old.clk;

	sim->pins = pins;
	if (clock_moved && (strobed ? pins.stb != old.stb : pins.din != old.din))
		tm16_sim_fault(sim, "a line that frames bytes moved with the clock");

	if (strobed && pins.stb && !old.stb)
		end_frame(sim, now, 0);
	else if (strobed && !pins.stb && old.stb)
		begin_frame(sim, now);

	if (pins.din != old.din)
		data_moves(sim, now);

	if (!clock_moved)
		return;

	if (sim->in_frame && pins.clk)
		clock_rises(sim, now);
	else if (sim->in_frame)
		clock_falls(sim, now);
	*(pins.clk ? &sim->rose_at : &sim->fell_at) = now;
}
