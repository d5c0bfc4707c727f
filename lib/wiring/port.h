/* The host's end of a panel: which lines it is connected to, and how they are driven. */
#ifndef TM16_PORT_H
#define TM16_PORT_H

#include "chip/chip.h"
#include "chip/protocol.h"
#include "util/settings.h"

enum tm16_readback {
	TM16_READBACK_AUTO,
	TM16_READBACK_YES,
	TM16_READBACK_NO,
};

struct tm16_port {
	const struct tm16_protocol *protocol;
	bool simulated;
	char gpiochip[TM16_GPIOCHIP_SIZE];
	/* By role; empty where there is no such line. */
	char lines[TM16_PIN_INPUT + 1][TM16_GPIOCHIP_SIZE];
	/* The data line carries DOUT too. */
	bool tied;
	/* A missing acknowledge is a fault. */
	bool needs_ack;
	unsigned clock_khz;
	enum tm16_readback readback;
	/* The command byte, or 0 to send none. */
	uint8_t open_detect;
};

void tm16_port_read(struct tm16_port *port, const struct tm16_chip *chip,
		    struct tm16_settings *settings);

/*
 * Checks that the lines suit the chip. This is a step of its own so that a misspelt key, such as
 * clck, is reported as unknown before clk is reported as missing.
 */
void tm16_port_check(const struct tm16_port *port, const struct tm16_chip *chip,
		     struct tm16_settings *settings);

static inline bool tm16_port_can_read(const struct tm16_port *port)
{
	return port->tied || port->lines[TM16_PIN_INPUT][0];
}

/* The result points into the port. */
struct tm16_pin tm16_port_get_pin(const struct tm16_port *port, enum tm16_pin_role role);

bool tm16_port_shares_clock(const struct tm16_port *a, const struct tm16_port *b);

/* Refuses lines that the two cannot share, and blames a setting of the second. */
int tm16_port_check_pair(const struct tm16_port *a, const struct tm16_port *b,
			 struct tm16_error *error);

#endif
