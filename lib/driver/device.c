#include <errno.h>
#include <string.h>

#include "driver/device.h"

enum {
	CMD_MODE = 0x00,
	CMD_WRITE_INCREMENT = 0x40,
	CMD_READ_KEYS = 0x42,
	CMD_WRITE_FIXED = 0x44,
	CMD_DISPLAY_OFF = 0x80,
	CMD_DISPLAY_ON = 0x88,
	CMD_ADDRESS = 0xc0,
};

/* A range of RAM addresses that one frame writes. */
struct run {
	unsigned start, length;
};

struct plan {
	uint8_t data_command;
	struct run runs[TM16_RAM_MAX];
	unsigned run_count;
	unsigned bytes;
};

void tm16_device_init(struct tm16_device *device, const struct tm16_panel *panel,
		      const struct tm16_link *link)
{
	*device = (struct tm16_device){
		.chip = panel->chip,
		.link = *link,
		.grids = panel->wiring.grids,
		.key_mask = panel->keys.mask,
		.key_bytes = panel->keys.bytes,
		.open_detect = panel->port.open_detect,
	};
}

static int send_command(struct tm16_device *device, uint8_t command)
{
	return device->chip->protocol->write(&device->link, &command, 1);
}

static uint8_t control_of(const struct tm16_frame *frame)
{
	return frame->on ? CMD_DISPLAY_ON | frame->brightness : CMD_DISPLAY_OFF;
}

static int send_mode(struct tm16_device *device, const struct tm16_frame *frame)
{
	unsigned grids = frame->grids ? frame->grids : device->grids;

	if (!device->chip->min_grids)
		return 0;
	return send_command(device, CMD_MODE | (grids - device->chip->min_grids));
}

/*
 * Groups the changed addresses into frames, and counts the bytes to send. A run continues across
 * one unchanged byte, because resending it costs the same as a new address and saves a frame.
 */
static void make_plan(struct plan *plan, const struct tm16_device *device, uint64_t addresses,
		      uint8_t data_command)
{
	unsigned burst = data_command == CMD_WRITE_FIXED ? 1 : device->chip->max_burst;
	struct run *run = NULL;

	plan->data_command = data_command;
	plan->run_count = 0;
	plan->bytes = device->chip->has_data_command && device->data_command != data_command;

	for (; addresses; addresses &= addresses - 1) {
		unsigned address = (unsigned)__builtin_ctzll(addresses);

		if (!run || address > run->start + run->length + 1 ||
		    address - run->start >= burst) {
			run = &plan->runs[plan->run_count++];
			*run = (struct run){ address, 0 };
			plan->bytes++;
		}
		plan->bytes += address + 1 - (run->start + run->length);
		run->length = address + 1 - run->start;
	}
}

static int send_ram(struct tm16_device *device, const uint8_t *ram, uint64_t addresses)
{
	struct plan increment, fixed, *plan = &increment;
	int ret = 0;

	if (!addresses)
		return 0;

	make_plan(&increment, device, addresses, CMD_WRITE_INCREMENT);
	if (device->chip->has_data_command) {
		/* At equal cost, fixed addresses win: they send no unchanged byte. */
		make_plan(&fixed, device, addresses, CMD_WRITE_FIXED);
		if (fixed.bytes <= increment.bytes)
			plan = &fixed;
		if (device->data_command != plan->data_command)
			ret = send_command(device, plan->data_command);
		device->data_command = plan->data_command;
	}

	for (unsigned i = 0; i < plan->run_count && !ret; i++) {
		const struct run *run = &plan->runs[i];
		uint8_t bytes[1 + TM16_RAM_MAX] = { CMD_ADDRESS | run->start };

		memcpy(bytes + 1, ram + run->start, run->length);
		ret = device->chip->protocol->write(&device->link, bytes, 1 + run->length);
	}
	return ret;
}

static int send_changes(struct tm16_device *device, const struct tm16_frame *frame)
{
	uint64_t changed = 0;

	for (unsigned i = 0; i < tm16_chip_ram_size(device->chip); i++) {
		if (frame->ram[i] != device->shadow.ram[i])
			changed |= BIT(i);
	}

	int ret = send_ram(device, frame->ram, changed);

	if (!ret && control_of(frame) != control_of(&device->shadow))
		ret = send_command(device, control_of(frame));
	return ret;
}

/*
 * The mode command turns the display off. On a first write that does no harm, so it goes first, as
 * in the datasheets. On a refresh it goes just before the control command that turns the display on
 * again, so the display is dark for only one byte. Either way, all RAM is written before the
 * display is turned on.
 */
static int send_all(struct tm16_device *device, const struct tm16_frame *frame, bool mode_first)
{
	int ret = device->chip->protocol->reset(&device->link);

	device->data_command = 0;
	if (!ret && mode_first)
		ret = send_mode(device, frame);
	if (!ret && device->open_detect)
		ret = send_command(device, device->open_detect);
	if (!ret)
		ret = send_ram(device, frame->ram, BIT(tm16_chip_ram_size(device->chip)) - 1);
	if (!ret && !mode_first)
		ret = send_mode(device, frame);
	if (!ret)
		ret = send_command(device, control_of(frame));
	return ret;
}

static int update(struct tm16_device *device, const struct tm16_frame *frame, bool everything)
{
	const struct tm16_chip *chip = device->chip;
	bool new_mode = !device->written || frame->grids != device->shadow.grids;

	if (frame->brightness > TM16_BRIGHTNESS_MAX ||
	    (frame->grids && (frame->grids < chip->min_grids || frame->grids > chip->grids)))
		return -EINVAL;

	int ret = everything || new_mode || !device->in_step ? send_all(device, frame, new_mode)
							     : send_changes(device, frame);

	device->written = true;
	device->shadow = *frame;
	device->in_step = !ret;
	return ret;
}

int tm16_device_write(struct tm16_device *device, const struct tm16_frame *frame)
{
	return update(device, frame, false);
}

int tm16_device_refresh(struct tm16_device *device, const struct tm16_frame *frame)
{
	return update(device, frame, true);
}

int tm16_device_read_keys(struct tm16_device *device, uint32_t *keys)
{
	const struct tm16_keypad *keypad = device->chip->keypad;
	uint8_t bytes[TM16_KEY_BYTES_MAX];
	uint32_t down = 0;

	if (!device->key_bytes)
		return -ENOTSUP;

	int ret = device->chip->protocol->read(&device->link, CMD_READ_KEYS, bytes,
					       device->key_bytes);

	device->data_command = CMD_READ_KEYS;
	for (unsigned i = 0; i < device->key_bytes && !ret; i++) {
		if (!keypad->decode(keypad, i, bytes[i], &down))
			ret = bytes[i] ? -ENOLINK : -ECOMM;
	}

	if (ret)
		device->in_step = false;
	else
		*keys = down & device->key_mask;
	return ret;
}
