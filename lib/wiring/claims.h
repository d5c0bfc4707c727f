/* Hands out a chip's LED positions, and refuses those that it cannot drive together. */
#ifndef TM16_CLAIMS_H
#define TM16_CLAIMS_H

#include "wiring/wiring.h"

/* The LED between a GRID and a SEG pin, from 1. A grid of 0 is no LED at all. */
struct tm16_position {
	unsigned grid, seg;
	/* The settings that chose each pin. */
	const char *grid_key, *seg_key;
};

struct tm16_claims {
	const struct tm16_chip *chip;
	struct tm16_settings *settings;
	/* The grids that the config insists on, or 0. */
	unsigned fixed_grids;
	unsigned top_grid, top_seg;
	const char *owners[TM16_RAM_MAX * 8];
};

/* Reads "GRID:SEG", "ANODE>CATHODE" or "-". */
struct tm16_position tm16_claims_parse(struct tm16_claims *claims, const char *key,
				       const char *word);

/* Returns the RAM bit for a position without taking it, or 0 if the chip lacks the position. */
tm16_ram_bit tm16_claims_peek(const struct tm16_claims *claims, struct tm16_position position);

/* Takes a position. Returns 0 for no LED, and after a refusal. */
tm16_ram_bit tm16_claims_take(struct tm16_claims *claims, struct tm16_position position);

/* Returns `fixed_grids` if set, or else the grids of the smallest mode that holds all claims. */
unsigned tm16_claims_get_grids(const struct tm16_claims *claims);

#endif
