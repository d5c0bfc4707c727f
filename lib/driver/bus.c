#include <errno.h>
#include <stdlib.h>

#include "driver/bus.h"

struct pin_list {
	struct tm16_pin pins[TM16_PINS_MAX];
	unsigned count;
};

_Static_assert(1 + 3 * TM16_BUS_DEVICES_MAX <= TM16_PINS_MAX, "a full bus must fit its pins");

static unsigned add_pin(struct pin_list *list, const struct tm16_port *port,
			enum tm16_pin_role role)
{
	struct tm16_pin pin = tm16_port_get_pin(port, role);

	for (unsigned i = 0; i < list->count; i++) {
		if (list->pins[i].role == role && tm16_pin_equal(&list->pins[i], &pin)) {
			list->pins[i].releasable |= pin.releasable;
			return i;
		}
	}

	list->pins[list->count] = pin;
	return list->count++;
}

static void add_device(struct tm16_bus *bus, struct pin_list *list, const struct tm16_panel *panel)
{
	const struct tm16_port *port = &panel->port;
	struct tm16_link link = {
		.wire = &bus->wire,
		.half_period = (NS_PER_MS / 2 + port->clock_khz - 1) / port->clock_khz,
		.needs_ack = port->needs_ack,
	};

	link.clk = add_pin(list, port, TM16_PIN_CLOCK);
	link.din = add_pin(list, port, TM16_PIN_DATA);
	link.dout = port->lines[TM16_PIN_INPUT][0] ? add_pin(list, port, TM16_PIN_INPUT) : link.din;
	if (port->protocol->has_strobe) {
		link.stb = add_pin(list, port, TM16_PIN_STROBE);
		bus->wire.strobes |= BIT(link.stb);
	}
	tm16_device_init(&bus->devices[bus->device_count++], panel, &link);
}

static int check_panels(const struct tm16_panel *const *panels, size_t count,
			struct tm16_error *error)
{
	if (count < 1 || count > TM16_BUS_DEVICES_MAX)
		return tm16_fail(error, EINVAL, NULL, "a bus takes 1 to %d displays",
				 TM16_BUS_DEVICES_MAX);

	for (size_t i = 1; i < count; i++) {
		if (!tm16_port_shares_clock(&panels[0]->port, &panels[i]->port))
			return tm16_fail(error, EINVAL, "clk",
					 "the displays of a bus must share a real clock line");

		for (size_t earlier = 0; earlier < i; earlier++) {
			int ret = tm16_port_check_pair(&panels[earlier]->port, &panels[i]->port,
						       error);

			if (ret)
				return ret;
		}
	}
	return 0;
}

static void start_wire(struct tm16_wire *wire, const struct pin_list *list,
		       const struct tm16_panel *const *panels, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		enum tm16_readback readback = panels[i]->port.readback;

		if (readback == TM16_READBACK_YES ||
		    (readback == TM16_READBACK_AUTO && wire->lines->buffers_writes))
			wire->read_back = true;
	}

	for (unsigned pin = 0; pin < list->count; pin++) {
		if (list->pins[pin].starts_released)
			wire->released |= BIT(pin);
	}

	/* Claiming a line was a write too. A read makes the controller put it on the pin. */
	if (wire->read_back)
		(void)wire->lines->get(wire->lines, 0);
	wire->levels = BIT(list->count) - 1;
	wire->last_edge = wire->lines->now();
}

int tm16_bus_open(struct tm16_bus **out, const struct tm16_panel *const *panels, size_t count,
		  struct tm16_error *error)
{
	struct pin_list list = { 0 };
	int ret = check_panels(panels, count, error);

	if (ret)
		return ret;

	struct tm16_bus *bus = calloc(1, sizeof(*bus));

	if (!bus)
		return tm16_fail(error, ENOMEM, NULL, "out of memory");

	for (size_t i = 0; i < count; i++)
		add_device(bus, &list, panels[i]);

	if (panels[0]->port.simulated)
		ret = tm16_lines_open_sim(&bus->wire.lines, &bus->sim, panels[0]->chip->name,
					  list.pins, list.count, error);
	else
		ret = tm16_lines_open_gpio(&bus->wire.lines, list.pins, list.count, error);
	if (ret) {
		free(bus);
		return ret;
	}

	start_wire(&bus->wire, &list, panels, count);
	*out = bus;
	return 0;
}

void tm16_bus_close(struct tm16_bus *bus)
{
	if (!bus)
		return;

	for (size_t i = 0; i < bus->device_count; i++)
		(void)bus->devices[i].chip->protocol->reset(&bus->devices[i].link);
	bus->wire.lines->close(bus->wire.lines);
	free(bus);
}

struct tm16_device *tm16_bus_get_device(struct tm16_bus *bus, size_t index)
{
	return index < bus->device_count ? &bus->devices[index] : NULL;
}
