/* The model's registers and commands. */
#include <errno.h>
#include <string.h>

#include "model/sim.h"

static uint8_t keys_of_tm1623c(uint32_t closed, unsigned index)
{
	return closed >> 6 * index & 0x3f;
}

static uint8_t keys_of_tm1628(uint32_t closed, unsigned index)
{
	return closed >> 6 * index & 0x1b;
}

static uint8_t keys_of_tm1638(uint32_t closed, unsigned index)
{
	static const uint8_t k3_first[] = { 0, 4, 2, 6, 1, 5, 3, 7 };

	return k3_first[closed >> 6 * index & 7] | k3_first[closed >> (6 * index + 3) & 7] << 4;
}

static uint8_t keys_of_tm1637(uint32_t closed, unsigned index)
{
	for (unsigned sg = 0; sg < 8; sg++) {
		if (closed >> 3 * sg & 1)
			return 0xf7 - sg;
		if (closed >> 3 * sg & 2)
			return 0xef - sg;
	}
	return 0xff;
}

/* clang-format off */
static const struct tm16_sim_chip chips[] = {
	/*                                 RAM burst pulse period wait high */
	{ "tm1624",  TM16_SIM_STROBE,       14, 14,  500,  1000,     0, 0x3f,
	  .has_modes = true, .any_mode_blanks = true, .has_data_command = true },
	{ "fm1624",  TM16_SIM_STROBE,       14, 14,  400,  1000,     0, 0x3b,
	  .has_modes = true, .has_data_command = true },
	{ "tm1623c", TM16_SIM_STROBE,       14, 14,  400,  1000,  1000, 0x3f,
	  .has_modes = true, .has_data_command = true, .key_bytes = 5, .key_byte = keys_of_tm1623c },
	{ "tm1646",  TM16_SIM_TWO_WIRE,     18, 16,  400,  1000,     0, 0,
	  .has_open_detect = true },
	{ "tm1628",  TM16_SIM_STROBE,       14, 14,  500,  1000,  2000, 0x3b,
	  .has_modes = true, .has_data_command = true, .key_bytes = 5, .key_byte = keys_of_tm1628 },
	{ "tm1638",  TM16_SIM_STROBE,       16, 16,  400,  1000,  2000, 0x03,
	  .has_data_command = true, .key_bytes = 4, .key_byte = keys_of_tm1638 },
	{ "tm1637",  TM16_SIM_TWO_WIRE_ACK,  6,  6,  400,  2000,     0, 0,
	  .has_data_command = true, .key_bytes = 1, .key_byte = keys_of_tm1637 },
	{ "tm1640",  TM16_SIM_TWO_WIRE,     16, 16,  400,  1000,     0, 0,
	  .has_data_command = true },
};
/* clang-format on */

int tm16_sim_init(struct tm16_sim *sim, const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(chips); i++) {
		if (strcmp(chips[i].name, name) != 0)
			continue;

		*sim = (struct tm16_sim){
			.chip = &chips[i],
			.unwritten = BIT(chips[i].ram_size) - 1,
			.grids = chips[i].has_modes ? 7 : 0,
			.pins = { true, true, true },
		};
		for (unsigned address = 0; address < chips[i].ram_size; address++)
			sim->ram[address] = (uint8_t)(0xa5 + 73 * address);
		return 0;
	}
	return -ENOENT;
}

void tm16_sim_fault(struct tm16_sim *sim, const char *what)
{
	sim->faults++;
	sim->last_fault = what;
}

static void set_mode(struct tm16_sim *sim, uint8_t byte)
{
	if (sim->chip->has_open_detect) {
		if ((byte & 0x28) != 0x08)
			tm16_sim_fault(sim, "undefined open-LED setting");
		return;
	}
	if (!sim->chip->has_modes || byte > 3) {
		tm16_sim_fault(sim, "undefined display mode command");
		return;
	}

	if (sim->chip->any_mode_blanks || sim->grids != 4U + byte)
		sim->on = false;
	sim->grids = 4U + byte;
}

static void set_data_mode(struct tm16_sim *sim, uint8_t byte)
{
	if (!sim->chip->has_data_command) {
		tm16_sim_fault(sim, "data command on a chip that has none");
	} else if (byte & 0x39) {
		tm16_sim_fault(sim, "test mode or reserved bit in a data command");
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

void tm16_sim_receive(struct tm16_sim *sim, uint8_t byte)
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

void tm16_sim_get_driven(const struct tm16_sim *sim, uint8_t ram[TM16_RAM_MAX])
{
	uint8_t high_segs = sim->chip->high_segs;

	memcpy(ram, sim->ram, TM16_RAM_MAX);
	if (sim->grids) {
		size_t scanned = 2 * (size_t)sim->grids;

		/* Each grid past the fourth takes the pin of the highest segment. */
		high_segs &= 0x3f >> (sim->grids - 4);
		memset(ram + scanned, 0, TM16_RAM_MAX - scanned);
	}

	for (unsigned address = 1; high_segs && address < TM16_RAM_MAX; address += 2)
		ram[address] &= high_segs;
}
