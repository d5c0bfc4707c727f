/* What the unit tests share. */
#ifndef UNIT_H
#define UNIT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "driver/panel.h"

/* Reads "key=value|key=value" as a simulated panel. The error's key lasts until the next call. */
int read_panel(struct tm16_panel *panel, const char *settings, struct tm16_error *error);

/* The same, for settings that must be good. The result lasts until the next call. */
const struct tm16_panel *panel_of(const char *settings);

/* "3F 06", until the next call. */
const char *hex_of_bytes(const uint8_t *bytes, size_t count);
const char *hex_of_cells(const uint32_t *cells, size_t count);

/* A seeded number below `limit`. */
unsigned pick(uint64_t *seed, unsigned limit);

#endif
