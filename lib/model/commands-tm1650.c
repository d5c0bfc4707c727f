/* What bytes do to a chip of the TM1650 family. */
#include "model/sim.h"

#define SYSTEM 0x48
#define LAST_REGISTER 0x6e

static void begin(struct tm16_sim *sim, uint8_t byte)
{
	unsigned first_register = LAST_REGISTER - 2 * (sim->chip->ram_size - 1);

	sim->command = byte;
	sim->address = sim->chip->ram_size;
	if ((byte & 0xf9) == 0x49 && sim->chip->key_bytes)
		sim->answering = true;
	else if (byte >= first_register && byte <= LAST_REGISTER && byte % 2 == 0)
		sim->address = (byte - first_register) / 2;
	else if (byte != SYSTEM)
		tm16_sim_fault(sim, "undefined command");
}

static void set_system(struct tm16_sim *sim, uint8_t byte)
{
	bool known = !byte;

	sim->on = byte & 0x01;
	sim->brightness = 0;
	for (unsigned level = 0; level < ARRAY_SIZE(sim->chip->levels) && byte; level++) {
		if (sim->chip->levels[level] == byte) {
			sim->brightness = level;
			known = true;
		}
	}

	if (!known)
		tm16_sim_fault(sim, "undefined or harmful system setting");
	if (sim->on && sim->unwritten)
		tm16_sim_fault(sim, "display turned on before all RAM was written");
}

void tm16_sim_receive_tm1650(struct tm16_sim *sim, uint8_t byte)
{
	if (!sim->byte_count) {
		begin(sim, byte);
	} else if (sim->byte_count > 1) {
		tm16_sim_fault(sim, "too many data bytes in a frame");
	} else if (sim->command == SYSTEM) {
		set_system(sim, byte);
	} else if (sim->address < sim->chip->ram_size) {
		sim->ram[sim->address] = byte;
		sim->unwritten &= ~BIT(sim->address);
	}
}
