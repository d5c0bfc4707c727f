/*
 * Timed edges. Each step waits until `after` nanoseconds have passed since the last edge.
 *
 * An edge happens somewhere inside its GPIO call, and the next wait is counted from the end of that
 * call. A slow call or a stalled thread can therefore make a pulse longer, but never shorter.
 *
 * After an error, every step does nothing until tm16_wire_take_error() returns and clears it. A
 * protocol can therefore follow its timing diagram, and check for an error once at the end.
 */
#ifndef TM16_WIRE_H
#define TM16_WIRE_H

#include "lines/lines.h"

/* Called after each edge and each sample, with the level of every pin. */
typedef void (*tm16_wire_observer)(void *data, uint64_t time, uint64_t levels, bool sampled);

struct tm16_wire {
	struct tm16_lines *lines;
	bool read_back;
	uint64_t strobes;

	uint64_t levels;
	uint64_t released;
	/* Pins that a failed call may or may not have moved. */
	uint64_t unsure;
	uint64_t last_edge;
	int error;
	/* What was wrong with the chip's answers. Unlike an error, it stops nothing. */
	int complaint;

	/* How long each released pin is given to rise; 0 until that has been measured. */
	uint32_t rise_ns[TM16_PINS_MAX];
	/* Pins that stayed low when they were last released to see. */
	uint64_t sinking;

	tm16_wire_observer observer;
	void *observer_data;
};

/* Drives outputs. If they are all at their levels already, it neither waits nor calls. */
void tm16_wire_set(struct tm16_wire *wire, uint64_t after, uint64_t pins, uint64_t levels);

/* The same for one pin, which is taken back if it was released. */
void tm16_wire_drive(struct tm16_wire *wire, uint64_t after, unsigned pin, bool level);

void tm16_wire_release(struct tm16_wire *wire, uint64_t after, unsigned pin);
bool tm16_wire_sample(struct tm16_wire *wire, uint64_t after, unsigned pin);

/*
 * Drives an output and samples another pin, `hold` after the edge. Where writes must be read back,
 * the sample does that job too, and so comes at once.
 */
bool tm16_wire_drive_and_sample(struct tm16_wire *wire, uint64_t after, unsigned pin, bool level,
				uint64_t hold, unsigned input);

/*
 * Waits for a released pin to rise, and looks for the first time `after` the last edge. Returns 0
 * if it was high by then, TM16_STAYS_LOW if it is not after TM16_SLOW_RISE_NS, and else a time by
 * which it had risen.
 */
uint64_t tm16_wire_time_rise(struct tm16_wire *wire, uint64_t after, unsigned pin);

/*
 * Releases a pin that is driven low, `after` the last edge, and returns a time by which it had
 * risen or TM16_STAYS_LOW. A change of direction can take longer than the rise, so the time is
 * counted from before the call. A slow call or a stalled thread can then only make the line seem
 * slower.
 */
uint64_t tm16_wire_time_release(struct tm16_wire *wire, uint64_t after, unsigned pin);

int tm16_wire_take_error(struct tm16_wire *wire);

/* Clears the complaint. Returns `error` if there is one, or else the complaint. */
int tm16_wire_take_complaint(struct tm16_wire *wire, int error);

#define TM16_STAYS_LOW UINT64_MAX

/* A released line with 10 nF and 10 kΩ on it passes 0.7 x VDD after 120 µs. */
#define TM16_SLOW_RISE_NS (150 * NS_PER_US)

#endif
