/* How bytes cross a bus. The lowest bit goes first, and each is read as the clock rises. */
#ifndef TM16_PROTOCOL_H
#define TM16_PROTOCOL_H

#include "lines/wire.h"

/* One chip's pins on a bus. Where DIN and DOUT are tied, they are the same pin. */
struct tm16_link {
	struct tm16_wire *wire;
	unsigned clk, din, dout, stb;
	uint64_t half_period;
	bool needs_ack;
};

struct tm16_protocol {
	bool has_strobe;
	bool has_ack;

	/* Brings the lines high from any state. Does not clock a healthy bus. */
	int (*reset)(const struct tm16_link *link);
	/* Sends one frame to its end. A missing acknowledge is left in the wire's `complaint`. */
	int (*write)(const struct tm16_link *link, const uint8_t *bytes, size_t count);
	/* Sends a command and reads the answer in one frame. NULL if the chip cannot answer. */
	int (*read)(const struct tm16_link *link, uint8_t command, uint8_t *bytes, size_t count);
};

extern const struct tm16_protocol tm16_protocol_strobe;
extern const struct tm16_protocol tm16_protocol_two_wire;
extern const struct tm16_protocol tm16_protocol_two_wire_ack;
/* The same, but the highest bit goes first. */
extern const struct tm16_protocol tm16_protocol_msb_first;

/* The time around a strobe edge, a start or a stop: 1 µs, or more on a slow clock. */
static inline uint64_t tm16_link_gap(const struct tm16_link *link)
{
	return max_u64(NS_PER_US, link->half_period);
}

#endif
