/* A config file, then a form feed, then the profile that `board = p.ini` reads. */
#include "fuzz.h"

/* Whatever the config lets through, the chip must be able to do. */
static void check_wiring(const struct tm16_panel *panel)
{
	const struct tm16_wiring *wiring = &panel->wiring;
	uint8_t ram[TM16_RAM_MAX] = { 0 };
	struct tm16_frame frame;

	require(wiring->grids >= panel->chip->min_grids && wiring->grids <= panel->chip->grids,
		"the mode exists");
	for (unsigned cell = 0; cell < wiring->cell_count; cell++) {
		for (unsigned segment = 0; segment < TM16_CELL_BITS; segment++) {
			tm16_ram_bit bit = wiring->cells[cell][segment];

			require(!tm16_ram_get(ram, bit), "no bit is used twice");
			require(bit <= wiring->grids * panel->chip->bytes_per_grid * 8,
				"each bit is scanned");
			tm16_ram_set(ram, bit);
		}
	}
	(void)tm16_panel_draw_text(panel, "8.:", &frame, NULL);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	const uint8_t *profile = memchr(data, '\f', size);
	size_t length = profile ? (size_t)(profile - data) : size;
	struct buffer text = { 0 };
	struct config_error error;
	char path[PATH_MAX];

	/* Without a slash, the config can name no file outside our own directory. */
	if (memchr(data, '/', size))
		return 0;

	fuzz_write_file("p.ini", data + length, size - length);
	tm16_format(path, sizeof(path), "%s/tm16d.conf", fuzz_directory());
	buffer_append(&text, (const char *)data, length);

	struct config *config = daemon_check(config_parse(path, &text, &error), &error);

	for (size_t i = 0; config && i < config->display_count; i++)
		check_wiring(&config->displays[i]->panel);
	require(config || strstr(error.notes[0].message, ".conf:") ||
			strstr(error.notes[0].message, ".ini:"),
		"an error names its file");
	config_free(config);
	buffer_free(&text);
	return 0;
}
