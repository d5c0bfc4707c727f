/*
 * The baseline for a frame: nothing but libgpiod calls and spinning, with each pulse timed from the
 * end of the call that began it. Sends 14 bytes to a TM1624 on GPIO17, 27 and 23, many times.
 * The argument is the pulse, in nanoseconds.
 */
#include <gpiod.h>
#include <stdint.h>
#include <stdlib.h>
#include <time.h>

#define ROUNDS 200
#define GAP_NS 1000

static unsigned offsets[] = { 17, 27, 23 };

#if GPIOD_MAJOR == 1

static struct gpiod_line_bulk lines;

static int open_lines(void)
{
	struct gpiod_chip *chip = gpiod_chip_open("/dev/gpiochip0");

	return !chip || gpiod_chip_get_lines(chip, offsets, 3, &lines) ||
	       gpiod_line_request_bulk_output(&lines, "bare", (int[]){ 1, 1, 1 });
}

static void set(int clk, int din, int stb)
{
	gpiod_line_set_value_bulk(&lines, (int[]){ clk, din, stb });
}

#else

static struct gpiod_line_request *lines;

static int open_lines(void)
{
	struct gpiod_chip *chip = gpiod_chip_open("/dev/gpiochip0");
	struct gpiod_line_settings *settings = gpiod_line_settings_new();
	struct gpiod_line_config *config = gpiod_line_config_new();

	gpiod_line_settings_set_direction(settings, GPIOD_LINE_DIRECTION_OUTPUT);
	gpiod_line_settings_set_output_value(settings, GPIOD_LINE_VALUE_ACTIVE);
	gpiod_line_config_add_line_settings(config, offsets, 3, settings);
	lines = chip ? gpiod_chip_request_lines(chip, NULL, config) : NULL;
	return !lines;
}

static void set(int clk, int din, int stb)
{
	gpiod_line_request_set_values(lines, (enum gpiod_line_value[]){ clk, din, stb });
}

#endif

static uint64_t now(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);
	return (uint64_t)time.tv_sec * 1000000000 + (uint64_t)time.tv_nsec;
}

static void hold(uint64_t duration)
{
	for (uint64_t end = now() + duration; now() < end;)
		continue;
}

int main(int argc, char **argv)
{
	if (argc != 2 || open_lines())
		return EXIT_FAILURE;

	uint64_t pulse = strtoull(argv[1], NULL, 10);

	for (unsigned round = 0; round < ROUNDS; round++) {
		int bit = 1;

		hold(GAP_NS);
		set(1, bit, 0);
		for (unsigned i = 0; i < 15 * 8; i++) {
			bit = (int)((i < 8 ? 0xc0 : 37 * (round + i / 8)) >> i % 8 & 1);
			set(0, bit, 0);
			hold(pulse);
			set(1, bit, 0);
			hold(i == 15 * 8 - 1 ? GAP_NS : pulse);
		}
		set(1, bit, 1);
		nanosleep(&(struct timespec){ 0, 5000000 }, NULL);
	}
	return EXIT_SUCCESS;
}
