#include <errno.h>

#include "driver/device.h"

static const struct tm16_commands *const command_sets[] = {
	[TM16_COMMANDS_TM1624] = &tm16_commands_tm1624,
	[TM16_COMMANDS_TM1650] = &tm16_commands_tm1650,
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

static int update(struct tm16_device *device, const struct tm16_frame *frame, bool everything)
{
	const struct tm16_chip *chip = device->chip;
	const struct tm16_commands *commands = command_sets[chip->commands];
	bool new_mode = !device->written || frame->grids != device->shadow.grids;

	if (frame->brightness > TM16_BRIGHTNESS_MAX ||
	    (frame->grids && (frame->grids < chip->min_grids || frame->grids > chip->grids)))
		return -EINVAL;

	int ret = everything || new_mode || !device->in_step
			  ? commands->send_all(device, frame, new_mode)
			  : commands->send_changes(device, frame);

	ret = tm16_wire_take_complaint(device->link.wire, ret);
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

	int ret = command_sets[device->chip->commands]->read_keys(device, bytes);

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
