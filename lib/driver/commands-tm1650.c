/* The commands of the TM1650 family. Every frame is one command and one data byte. */
#include "driver/device.h"

enum {
	CMD_CONTROL = 0x48,
	CMD_READ_KEYS = 0x4f,
	CONTROL_OFF = 0x00,
};

/* A chip that is off scans no keys. One whose keys are in use stays on, and shows nothing. */
static bool is_blanked(const struct tm16_device *device, const struct tm16_frame *frame)
{
	return !frame->on && device->key_bytes;
}

static uint8_t control_of(const struct tm16_device *device, const struct tm16_frame *frame)
{
	return frame->on || is_blanked(device, frame) ? device->chip->levels[frame->brightness]
						      : CONTROL_OFF;
}

static uint8_t grid_of(const struct tm16_device *device, const struct tm16_frame *frame,
		       unsigned grid)
{
	return is_blanked(device, frame) ? 0 : frame->ram[grid];
}

static int send(struct tm16_device *device, unsigned command, uint8_t data)
{
	const uint8_t bytes[] = { (uint8_t)command, data };

	return device->chip->protocol->write(&device->link, bytes, sizeof(bytes));
}

/* Sends the grids that differ from `before`, or all of them if that is NULL. */
static int send_grids(struct tm16_device *device, const struct tm16_frame *frame,
		      const struct tm16_frame *before)
{
	int ret = 0;

	for (unsigned grid = 0; grid < device->chip->grids && !ret; grid++) {
		uint8_t data = grid_of(device, frame, grid);

		if (!before || data != grid_of(device, before, grid))
			ret = send(device, device->chip->first_register + 2 * grid, data);
	}
	return ret;
}

/*
 * The registers are random at power-up, so they are written before the display is turned on.
 * A chip that may ignore them until then gets them a second time.
 */
static int send_all(struct tm16_device *device, const struct tm16_frame *frame, bool new_mode)
{
	int ret = device->chip->protocol->reset(&device->link);

	if (!ret)
		ret = send_grids(device, frame, NULL);
	if (!ret)
		ret = send(device, CMD_CONTROL, control_of(device, frame));
	if (!ret && frame->on && device->chip->loads_only_while_on)
		ret = send_grids(device, frame, NULL);
	return ret;
}

static int send_changes(struct tm16_device *device, const struct tm16_frame *frame)
{
	uint8_t control = control_of(device, frame), before = control_of(device, &device->shadow);

	/* A chip that was off must be set up again. */
	if (before == CONTROL_OFF && control != CONTROL_OFF)
		return send_all(device, frame, false);

	int ret = send_grids(device, frame, &device->shadow);

	if (!ret && control != before)
		ret = send(device, CMD_CONTROL, control);
	return ret;
}

static int read_keys(struct tm16_device *device, uint8_t *bytes)
{
	return device->chip->protocol->read(&device->link, CMD_READ_KEYS, bytes, device->key_bytes);
}

const struct tm16_commands tm16_commands_tm1650 = { send_all, send_changes, read_keys };
