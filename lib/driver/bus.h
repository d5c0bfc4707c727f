/* A clock line and the chips on it. */
#ifndef TM16_BUS_H
#define TM16_BUS_H

#include "driver/device.h"

#define TM16_BUS_DEVICES_MAX 20

struct tm16_bus {
	struct tm16_wire wire;
	/* The model behind a simulated bus, or NULL. */
	struct tm16_sim *sim;
	struct tm16_device devices[TM16_BUS_DEVICES_MAX];
	size_t device_count;
};

#endif
