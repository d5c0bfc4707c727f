/* What bytes do to a TM1624, and to the chips that have its commands. */
#include "model/sim.h"

static void set_mode(struct tm16_sim *sim, uint8_t byte)
{
	if (sim->chip->has_open_detect) {
		if ((byte & 0x28) != 0x08)
			tm16_sim_fault(sim, "undefined open-LED setting");
		return;
	}

	unsigned grids = byte < ARRAY_SIZE(sim->chip->modes) ? sim->chip->modes[byte] : 0;

	if (!grids) {
		tm16_sim_fault(sim, "undefined display mode command");
		return;
	}

	if (sim->chip->any_mode_blanks || sim->grids != grids)
		sim->on = false;
	sim->grids = grids;
}

static void set_data_mode(struct tm16_sim *sim, uint8_t byte)
{
	if (!sim->chip->has_data_command) {
		tm16_sim_fault(sim, "data command on a chip that has none");
	} else if (byte & 0x39) {
		tm16_sim_fault(sim, "test mode or reserved bit in a data command");
	} else if (byte & 0x04 && sim->chip->only_increments) {
		tm16_sim_fault(sim, "fixed address on a chip that has none");
	} else if (byte & 0x02 && !sim->chip->key_bytes) {
		tm16_sim_fault(sim, "key read on a chip without keys");
	} else {
		sim->read_mode = sim->answering = byte & 0x02;
		sim->fixed_address = byte & 0x04;
	}
}

static void set_control(struct tm16_sim *sim, uint8_t byte)
{
	if (byte & 0x30)
		tm16_sim_fault(sim, "reserved bit in a control command");

	sim->on = byte & 0x08;
	sim->brightness = byte & 0x07;
	if (sim->on && sim->unwritten)
		tm16_sim_fault(sim, "display turned on before all RAM was written");
	if (sim->on && 2 * sim->grids > sim->chip->ram_size)
		tm16_sim_fault(sim, "display turned on before the mode was set");
}

static void set_address(struct tm16_sim *sim, uint8_t byte)
{
	sim->address = byte & 0x3f;
	if (sim->address >= sim->chip->ram_size)
		tm16_sim_fault(sim, "address beyond RAM, or test mode");
}

static void store(struct tm16_sim *sim, uint8_t byte)
{
	if (sim->command >> 6 != 3) {
		tm16_sim_fault(sim, "data after a command that takes none");
	} else if (sim->read_mode) {
		tm16_sim_fault(sim, "data written while in read mode");
	} else if (sim->byte_count > (sim->fixed_address ? 1 : sim->chip->burst)) {
		tm16_sim_fault(sim, "too many data bytes in a frame");
	} else if (sim->address >= sim->chip->ram_size) {
		tm16_sim_fault(sim, "data beyond RAM");
	} else {
		sim->ram[sim->address] = byte;
		sim->unwritten &= ~BIT(sim->address);
		sim->address += !sim->fixed_address;
	}
}

void tm16_sim_receive_tm1624(struct tm16_sim *sim, uint8_t byte)
{
	static void (*const commands[])(struct tm16_sim *, uint8_t) = {
		set_mode,
		set_data_mode,
		set_control,
		set_address,
	};

	if (sim->byte_count) {
		store(sim, byte);
		return;
	}

	sim->command = byte;
	commands[byte >> 6](sim, byte);
}
