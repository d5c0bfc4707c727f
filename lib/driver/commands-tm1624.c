/* The commands of the TM1624 and most other chips. The top two bits of a byte say which it is. */
#include <string.h>

#include "driver/device.h"

enum {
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
	return send_command(device, device->chip->modes[grids - device->chip->min_grids]);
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
		if (fixed.bytes <= increment.bytes && !device->chip->lacks_fixed_address)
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

static int read_keys(struct tm16_device *device, uint8_t *bytes)
{
	device->data_command = CMD_READ_KEYS;
	return device->chip->protocol->read(&device->link, CMD_READ_KEYS, bytes, device->key_bytes);
}

const struct tm16_commands tm16_commands_tm1624 = { send_all, send_changes, read_keys };
