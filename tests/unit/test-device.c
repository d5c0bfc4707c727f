/* The driver against the chip model, on a clock by which a GPIO call takes no time at all. */
#include <errno.h>
#include <string.h>

#include "driver/bus.h"
#include "model/sim.h"
#include "unit.h"

static uint64_t now;
static struct tm16_bus *bus;
static struct tm16_device *device;

/* A logic analyser: the frames on the wire, as "40|C0 3F|". */
static struct {
	uint64_t levels;
	unsigned bits, byte;
	char text[1024];
} capture;

static uint64_t virtual_now(void)
{
	return now;
}

static void virtual_wait(uint64_t deadline)
{
	now = max_u64(now, deadline);
}

static void analyse(void *data, uint64_t time, uint64_t levels, bool sampled)
{
	const struct tm16_link *link = &device->link;
	const struct tm16_protocol *protocol = device->chip->protocol;
	uint64_t rose = levels & ~capture.levels;
	size_t length = strlen(capture.text);
	bool din = levels & BIT(link->din);

	if (protocol->has_strobe
		    ? rose & BIT(link->stb)
		    : rose & BIT(link->din) && levels & BIT(link->clk) && capture.bits == 1) {
		if (length && capture.text[length - 1] == ' ')
			capture.text[length - 1] = '|';
		capture.bits = 0;
	} else if (rose & BIT(link->clk)) {
		capture.byte = capture.byte >> 1 | din << 7;
		if (++capture.bits == 8)
			tm16_format(capture.text + length, sizeof(capture.text) - length, "%02X ",
				    capture.byte);
		capture.bits %= protocol->has_ack ? 9 : 8;
	}
	capture.levels = levels;
}

static int close_bus(void **state)
{
	if (bus && bus->sim->faults)
		fail_msg("%s: %s", bus->sim->chip->name, bus->sim->last_fault);
	tm16_bus_close(bus);
	bus = NULL;
	return 0;
}

static void open_bus(const char *chip, const char *more)
{
	char settings[256];

	tm16_format(settings, sizeof(settings), "chip=%s%s", chip, more);

	const struct tm16_panel *panel = panel_of(settings);

	close_bus(NULL);
	assert_int_equal(tm16_bus_open(&bus, &panel, 1, NULL), 0);
	device = tm16_bus_get_device(bus, 0);
	now = bus->wire.last_edge;
	bus->wire.lines->now = virtual_now;
	bus->wire.lines->wait = virtual_wait;
	bus->wire.observer = analyse;
	memset(&capture, 0, sizeof(capture));
	capture.levels = bus->wire.levels;
}

static const char *sent_by(int (*send)(struct tm16_device *, const struct tm16_frame *),
			   const struct tm16_frame *frame)
{
	capture.text[0] = '\0';
	capture.bits = 0;
	assert_int_equal(send(device, frame), 0);
	return capture.text;
}

static uint32_t read_keys(void)
{
	uint32_t keys = UINT32_MAX;

	assert_int_equal(tm16_device_read_keys(device, &keys), 0);
	return keys;
}

static void first_write_follows_the_datasheet(void **state)
{
	static const char *const chips[] = { "tm1624", "fm1624", "tm1623c" };
	struct tm16_frame frame = { .ram = { 0x3f }, .brightness = 7, .on = true };

	for (size_t i = 0; i < ARRAY_SIZE(chips); i++) {
		open_bus(chips[i], "");
		assert_string_equal(sent_by(tm16_device_write, &frame),
				    "00|40|C0 3F 00 00 00 00 00 00 00 00 00 00 00 00 00|8F|");
	}
}

static void refresh_puts_control_right_after_mode(void **state)
{
	struct tm16_frame frame = { .on = true };

	open_bus("tm1624", "|digits=7");
	sent_by(tm16_device_write, &frame);
	assert_string_equal(sent_by(tm16_device_refresh, &frame),
			    "40|C0 00 00 00 00 00 00 00 00 00 00 00 00 00 00|03|88|");
	assert_true(bus->sim->on);
}

static void tm1646_takes_two_frames_and_no_data_command(void **state)
{
	struct tm16_frame frame = { .ram = { [0] = 0x3f, [17] = 0x81 }, .on = true };

	open_bus("tm1646", "|open_detect=0x1c");
	assert_string_equal(sent_by(tm16_device_write, &frame),
			    "1C|C0 3F 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00|D0 00 81|88|");
}

static void only_changes_are_sent(void **state)
{
	struct tm16_frame frame = { .on = true };

	open_bus("tm1623c", "");
	sent_by(tm16_device_write, &frame);
	assert_string_equal(sent_by(tm16_device_write, &frame), "");

	frame.ram[4] = 0x5b;
	assert_string_equal(sent_by(tm16_device_write, &frame), "C4 5B|");

	read_keys();
	frame.ram[4] = 0x4f;
	assert_string_equal(sent_by(tm16_device_write, &frame), "44|C4 4F|");

	memset(frame.ram, 0x11, 4);
	assert_string_equal(sent_by(tm16_device_write, &frame), "40|C0 11 11 11 11|");

	frame.brightness = 3;
	assert_string_equal(sent_by(tm16_device_write, &frame), "8B|");
	frame.on = false;
	assert_string_equal(sent_by(tm16_device_write, &frame), "80|");
}

static void bad_frames_are_refused(void **state)
{
	open_bus("tm1624", "");
	assert_int_equal(tm16_device_write(device, &(struct tm16_frame){ .brightness = 8 }),
			 -EINVAL);
	assert_int_equal(tm16_device_write(device, &(struct tm16_frame){ .grids = 3 }), -EINVAL);
	assert_int_equal(tm16_device_read_keys(device, &(uint32_t){ 0 }), -ENOTSUP);
	assert_string_equal(capture.text, "");
}

static void key_bytes_are_those_of_the_datasheets(void **state)
{
	static const struct {
		const char *chip;
		uint32_t keys;
		const char *wire;
	} cases[] = {
		{ "tm1623c", TM16_KEY(10, 1) | TM16_KEY(10, 2) | TM16_KEY(10, 3),
		  "42 00 00 00 00 38|" },
		{ "tm1623c", TM16_KEY(1, 2) | TM16_KEY(2, 1), "42 0A 00 00 00 00|" },
		{ "tm1628", TM16_KEY(3, 2) | TM16_KEY(10, 1), "42 00 02 00 00 08|" },
		{ "tm1638", TM16_KEY(1, 3) | TM16_KEY(8, 1), "42 01 00 00 40|" },
		{ "tm1637", 0, "42 FF|" },
		{ "tm1637", TM16_KEY(1, 1), "42 F7|" },
		{ "tm1637", TM16_KEY(8, 2), "42 E8|" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		uint8_t bytes[TM16_KEY_BYTES_MAX];
		char wire[64];

		open_bus(cases[i].chip, "");
		bus->sim->closed = cases[i].keys;
		assert_int_equal(read_keys(), cases[i].keys);
		assert_int_equal(
			device->chip->protocol->read(&device->link, 0x42, bytes, device->key_bytes),
			0);
		tm16_format(wire, sizeof(wire), "42 %s|", hex_of_bytes(bytes, device->key_bytes));
		assert_string_equal(wire, cases[i].wire);
	}
}

static void all_30_keys_are_read_apart_and_tied(void **state)
{
	static const char *const wirings[] = { "|din=a|dout=b|clock_khz=1000",
					       "|dio=a|clock_khz=1000" };

	for (size_t i = 0; i < ARRAY_SIZE(wirings); i++) {
		open_bus("tm1623c", wirings[i]);
		for (unsigned key = 0; key < 30; key++) {
			bus->sim->closed = BIT(key);
			assert_int_equal(read_keys(), BIT(key));
		}
	}
}

static void only_key_bytes_in_use_are_read(void **state)
{
	open_bus("tm1623c", "|key.ok=3:1");
	bus->sim->closed = TM16_KEY(3, 1) | TM16_KEY(3, 2);
	assert_int_equal(read_keys(), TM16_KEY(3, 1));
	assert_int_equal(strlen(capture.text), strlen("42 00 03|"));
}

static void assert_model_shows(const struct tm16_frame *frame)
{
	static const uint8_t dark[TM16_RAM_MAX], fd655_levels[] = { 2, 2, 2, 5, 5, 5, 7, 7 };
	const struct tm16_sim *sim = bus->sim;
	/* A TM1650 must stay on to scan its keys. */
	bool blanked = !frame->on && sim->chip->like_tm1650 && device->key_bytes;
	unsigned level = strcmp(sim->chip->name, "fd655") == 0 ? fd655_levels[frame->brightness]
							       : frame->brightness;

	assert_memory_equal(sim->ram, blanked ? dark : frame->ram, sim->chip->ram_size);
	assert_int_equal(sim->on, frame->on || blanked);
	assert_int_equal(sim->brightness, sim->on ? level : 0);
}

static void every_key_of_every_chip_is_read(void **state)
{
	for (size_t i = 0; i < tm16_chip_count; i++) {
		open_bus(tm16_chips[i].name, "");
		bus->wire.observer = NULL;
		sent_by(tm16_device_write, &(struct tm16_frame){ .on = false });
		for (unsigned key = 0; key < TM16_KEYS_MAX; key++) {
			bus->sim->closed = device->key_mask & BIT(key);
			if (device->key_bytes)
				assert_int_equal(read_keys(), bus->sim->closed);
		}
	}
}

static void any_series_of_frames_arrives_at_full_speed(void **state)
{
	uint64_t seed = 1;

	for (size_t i = 0; i < tm16_chip_count; i++) {
		struct tm16_frame frame = { 0 };
		char fastest[32];

		tm16_format(fastest, sizeof(fastest), "|clock_khz=%u", tm16_chips[i].max_khz);
		open_bus(tm16_chips[i].name, fastest);
		bus->wire.observer = NULL;
		for (unsigned round = 0; round < 500; round++) {
			unsigned size = tm16_chip_ram_size(device->chip);

			for (unsigned changes = pick(&seed, size); changes; changes--)
				frame.ram[pick(&seed, size)] = (uint8_t)pick(&seed, 256);
			frame.on = pick(&seed, 4);
			frame.brightness = (uint8_t)pick(&seed, 8);

			sent_by(pick(&seed, 10) ? tm16_device_write : tm16_device_refresh, &frame);
			if (device->key_bytes && pick(&seed, 2))
				assert_int_equal(read_keys(), 0);

			assert_model_shows(&frame);
		}
	}
}

static int (*real_set)(struct tm16_lines *lines, uint64_t pins, uint64_t levels);
static unsigned calls_left;

static int failing_set(struct tm16_lines *lines, uint64_t pins, uint64_t levels)
{
	return calls_left-- ? real_set(lines, pins, levels) : -EIO;
}

static void a_call_that_fails_anywhere_is_made_good(void **state)
{
	for (size_t i = 0; i < tm16_chip_count; i++) {
		for (unsigned failing = 0; failing < 120; failing++) {
			struct tm16_frame frame = { .ram = { 0xc0, 0x42, 0xe8, 0x4c }, .on = true };

			open_bus(tm16_chips[i].name, "");
			bus->wire.observer = NULL;
			real_set = bus->wire.lines->set;
			bus->wire.lines->set = failing_set;
			calls_left = failing;

			assert_int_equal(tm16_device_write(device, &frame), -EIO);
			assert_int_equal(tm16_device_write(device, &frame), 0);
			assert_memory_equal(bus->sim->ram, frame.ram,
					    tm16_chip_ram_size(device->chip));
			assert_true(bus->sim->on);
			/* The broken frame itself is a fault, of course. */
			bus->sim->faults = 0;
		}
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test_teardown(first_write_follows_the_datasheet, close_bus),
		cmocka_unit_test_teardown(refresh_puts_control_right_after_mode, close_bus),
		cmocka_unit_test_teardown(tm1646_takes_two_frames_and_no_data_command, close_bus),
		cmocka_unit_test_teardown(only_changes_are_sent, close_bus),
		cmocka_unit_test_teardown(bad_frames_are_refused, close_bus),
		cmocka_unit_test_teardown(key_bytes_are_those_of_the_datasheets, close_bus),
		cmocka_unit_test_teardown(all_30_keys_are_read_apart_and_tied, close_bus),
		cmocka_unit_test_teardown(only_key_bytes_in_use_are_read, close_bus),
		cmocka_unit_test_teardown(every_key_of_every_chip_is_read, close_bus),
		cmocka_unit_test_teardown(any_series_of_frames_arrives_at_full_speed, close_bus),
		cmocka_unit_test_teardown(a_call_that_fails_anywhere_is_made_good, close_bus),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
