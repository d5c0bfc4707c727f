/* A chip on an open bus, and what we believe it holds. */
#ifndef TM16_DEVICE_H
#define TM16_DEVICE_H

#include "chip/protocol.h"
#include "driver/panel.h"

struct tm16_device {
	const struct tm16_chip *chip;
	struct tm16_link link;
	unsigned grids;
	unsigned key_bytes;
	uint32_t key_mask;
	uint8_t open_detect;

	bool written;
	/* Whether the chip is known to hold `shadow`. It is false at first and after a failure. */
	bool in_step;
	struct tm16_frame shadow;
	uint8_t data_command;
};

void tm16_device_init(struct tm16_device *device, const struct tm16_panel *panel,
		      const struct tm16_link *link);

#endif
