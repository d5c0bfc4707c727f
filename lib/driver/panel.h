/*
 * All that the settings say about one display. A panel points only to constant tables, so it can be
 * copied.
 */
#ifndef TM16_PANEL_H
#define TM16_PANEL_H

#include "wiring/keymap.h"
#include "wiring/port.h"
#include "wiring/wiring.h"

struct tm16_panel {
	const struct tm16_chip *chip;
	struct tm16_port port;
	struct tm16_wiring wiring;
	struct tm16_keymap keys;
};

/* Fills a panel, then refuses any setting that neither it nor the caller has read. */
int tm16_panel_read(struct tm16_panel *panel, struct tm16_settings *settings);

bool tm16_panel_equal(const struct tm16_panel *a, const struct tm16_panel *b);

#endif
