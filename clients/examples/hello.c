/*
 * Shows text with the library alone, on lines that no daemon is using:
 *
 *   cc hello.c $(pkg-config --cflags --libs libtm16) -o hello && ./hello 12.34
 */
#include <stdio.h>
#include <tm16.h>

static const struct tm16_setting settings[] = {
	{ "chip", "tm1624" },
	{ "clk", "GPIO17" },
	{ "din", "GPIO27" },
	{ "stb", "GPIO23" },
};

int main(int argc, char **argv)
{
	struct tm16_frame frame = { .brightness = 4, .on = true };
	struct tm16_error error = { 0 };
	struct tm16_panel *panel = NULL;
	struct tm16_bus *bus = NULL;
	int ret = tm16_panel_new(&panel, settings, sizeof(settings) / sizeof(settings[0]), &error);

	if (!ret)
		ret = tm16_panel_draw_text(panel, argc > 1 ? argv[1] : "HELO", &frame, &error);
	if (!ret)
		ret = tm16_bus_open(&bus, (const struct tm16_panel *[]){ panel }, 1, &error);
	if (!ret)
		ret = tm16_device_write(tm16_bus_get_device(bus, 0), &frame);
	if (ret)
		fprintf(stderr, "%s\n", error.message[0] ? error.message : tm16_strerror(ret));

	tm16_bus_close(bus);
	tm16_panel_free(panel);
	return ret ? 1 : 0;
}
