/*
 * A strict model of each chip. Like the silicon it sees only pin levels and time, and it shares no
 * table and no code with the driver. Whatever a datasheet forbids or leaves undefined is a fault.
 */
#ifndef TM16_SIM_H
#define TM16_SIM_H

#include "util/util.h"

enum tm16_sim_bus {
	TM16_SIM_STROBE,
	TM16_SIM_TWO_WIRE,
	TM16_SIM_TWO_WIRE_ACK,
};

struct tm16_sim_chip {
	const char *name;
	enum tm16_sim_bus bus;
	unsigned ram_size, burst;
	unsigned pulse_ns, period_ns, read_wait_ns;
	/* Bit n is set if there is a pin for SEG n+1. */
	uint16_t segs;
	/* The number of grids that each mode command gives; 0 where there is no such command. */
	uint8_t modes[4];
	bool any_mode_blanks, has_data_command, only_increments, has_open_detect;
	/* That family has commands of its own, and sends the highest bit first. */
	bool like_tm1650;
	/* Its system setting for each brightness; 0 where it has no such level. */
	uint8_t levels[8];
	unsigned key_bytes;
	/* Returns byte `index` of a key scan. `closed` has three bits for each KS line. */
	uint8_t (*key_byte)(uint32_t closed, unsigned index);
};

struct tm16_sim_pins {
	bool clk, din, stb;
};

struct tm16_sim {
	const struct tm16_sim_chip *chip;
	/* The switches that are closed, as TM16_KEY() bits. */
	uint32_t closed;
	bool pulls_low;

	uint8_t ram[TM16_RAM_MAX];
	uint32_t unwritten;
	unsigned grids, brightness, address;
	bool on, fixed_address, read_mode;

	unsigned faults;
	const char *last_fault;

	/* The frame in progress. */
	bool in_frame, answering;
	unsigned bit_count, byte_count;
	uint8_t shift, command, answer;

	struct tm16_sim_pins pins;
	uint64_t rose_at, fell_at, data_at, frame_edge_at;
};

/* A chip just powered up, with all pins high. Fails with -ENOENT if there is no such model. */
int tm16_sim_init(struct tm16_sim *sim, const char *chip);

/*
 * Gives the model the levels that the host drives from `now` on. A released line counts as high.
 * The first `now` must be well above 0, since the model takes its earlier edges to be at 0.
 */
void tm16_sim_input(struct tm16_sim *sim, uint64_t now, struct tm16_sim_pins pins);

/* The RAM bits that reach LEDs in the present mode, whether the display is on or not. */
void tm16_sim_get_driven(const struct tm16_sim *sim, uint8_t ram[TM16_RAM_MAX]);

/* These are only for the model's own files. */
void tm16_sim_fault(struct tm16_sim *sim, const char *what);
void tm16_sim_receive_tm1624(struct tm16_sim *sim, uint8_t byte);
void tm16_sim_receive_tm1650(struct tm16_sim *sim, uint8_t byte);

#endif
