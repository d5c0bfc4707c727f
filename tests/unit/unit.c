#include <string.h>

#include "unit.h"

int read_panel(struct tm16_panel *panel, const char *text, struct tm16_error *error)
{
	static struct tm16_setting items[TM16_SETTINGS_MAX];
	static char copy[8192];
	struct tm16_settings settings;
	char *rest = copy, *item;
	size_t count = 0;

	tm16_format(copy, sizeof(copy), "%s%s", strstr(text, "backend") ? "" : "backend=sim|",
		    text);
	while ((item = strsep(&rest, "|"))) {
		items[count].key = strsep(&item, "=");
		items[count++].value = item;
	}

	tm16_settings_init(&settings, items, count, error);
	return tm16_panel_read(panel, &settings);
}

const struct tm16_panel *panel_of(const char *settings)
{
	static struct tm16_panel panel;
	struct tm16_error error;

	if (read_panel(&panel, settings, &error))
		fail_msg("%s: %s", settings, error.message);
	return &panel;
}

const char *hex_of_cells(const uint32_t *cells, size_t count)
{
	static char hex[512];

	hex[0] = '\0';
	for (size_t i = 0; i < count; i++)
		tm16_format(hex + strlen(hex), sizeof(hex) - strlen(hex), "%s%02X", i ? " " : "",
			    cells[i]);
	return hex;
}

const char *hex_of_bytes(const uint8_t *bytes, size_t count)
{
	uint32_t cells[TM16_RAM_MAX];

	for (size_t i = 0; i < count; i++)
		cells[i] = bytes[i];
	return hex_of_cells(cells, count);
}

unsigned pick(uint64_t *seed, unsigned limit)
{
	*seed = *seed * 6364136223846793005U + 1442695040888963407U;
	return (unsigned)(*seed >> 33) % limit;
}
