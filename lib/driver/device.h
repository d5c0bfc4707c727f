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

/* A command set: which bytes make a family of chips show a frame, or report its keys. */
struct tm16_commands {
	/* Assumes nothing about the chip. `new_mode` is true at first, and if the grids change. */
	int (*send_all)(struct tm16_device *device, const struct tm16_frame *frame, bool new_mode);
	/* Assumes that the chip shows the device's `shadow`. */
	int (*send_changes)(struct tm16_device *device, const struct tm16_frame *frame);
	/* Reads as many bytes as the device's `key_bytes` says. */
	int (*read_keys)(struct tm16_device *device, uint8_t *bytes);
};

extern const struct tm16_commands tm16_commands_tm1624;
extern const struct tm16_commands tm16_commands_tm1650;

void tm16_device_init(struct tm16_device *device, const struct tm16_panel *panel,
		      const struct tm16_link *link);

#endif
