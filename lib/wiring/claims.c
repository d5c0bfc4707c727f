#include <ctype.h>
#include <string.h>

#include "util/parse.h"
#include "wiring/claims.h"

/* Reads a pin such as "A3", which the datasheet also calls "DA3". */
static bool parse_charlieplexed_pin(const char **text, unsigned *group, unsigned *pin)
{
	const char *name = *text + (toupper((unsigned char)**text) == 'D');

	if (!isalpha((unsigned char)name[0]) || !isdigit((unsigned char)name[1]))
		return false;

	*group = (unsigned)(toupper((unsigned char)name[0]) - 'A');
	*pin = (unsigned)(name[1] - '0');
	*text = name + 2;
	return true;
}

/*
 * Reads "ANODE>CATHODE". The cathode decides the RAM address. The other pins of its group, in
 * order, are the anodes for the bits at that address.
 */
static bool parse_charlieplexed(const struct tm16_chip *chip, const char *word,
				struct tm16_position *position)
{
	unsigned pins = chip->charlieplex_pins, group, anode, cathode_group, cathode;

	if (!parse_charlieplexed_pin(&word, &group, &anode) || *word != '>')
		return false;
	word++;
	if (!parse_charlieplexed_pin(&word, &cathode_group, &cathode) || *word)
		return false;
	if (group != cathode_group || group * pins >= chip->grids || anode >= pins ||
	    cathode >= pins || anode == cathode)
		return false;

	position->grid = group * pins + cathode + 1;
	position->seg = anode < cathode ? anode + 1 : anode;
	return true;
}

struct tm16_position tm16_claims_parse(struct tm16_claims *claims, const char *key,
				       const char *word)
{
	struct tm16_position position = { 0, 0, key, key };
	const struct tm16_chip *chip = claims->chip;

	if (strcmp(word, "-") == 0)
		return position;

	if (chip->charlieplex_pins && strchr(word, '>')) {
		if (!parse_charlieplexed(chip, word, &position))
			tm16_settings_fail(claims->settings, key,
					   "%s: \"%s\" must be ANODE>CATHODE, two different pins "
					   "of one group, such as A3>A0",
					   key, word);
	} else if (!tm16_parse_pair(word, ':', &position.grid, &position.seg) || !position.grid) {
		position.grid = 0;
		tm16_settings_fail(claims->settings, key,
				   "%s: \"%s\" must be GRID:SEG, counted from 1, such as 2:8", key,
				   word);
	}
	return position;
}

static bool has_seg(const struct tm16_chip *chip, unsigned seg)
{
	return seg >= 1 && seg <= TM16_CELL_BITS && chip->segs & BIT(seg - 1);
}

tm16_ram_bit tm16_claims_peek(const struct tm16_claims *claims, struct tm16_position position)
{
	const struct tm16_chip *chip = claims->chip;

	if (position.grid < 1 || position.grid > chip->grids || !has_seg(chip, position.seg))
		return 0;
	return (tm16_ram_bit)((position.grid - 1) * chip->bytes_per_grid * 8 + position.seg);
}

unsigned tm16_claims_get_grids(const struct tm16_claims *claims)
{
	if (claims->fixed_grids)
		return claims->fixed_grids;
	return (unsigned)max_u64(tm16_chip_least_grids(claims->chip), claims->top_grid);
}

static void check_mode(struct tm16_claims *claims, struct tm16_position position)
{
	unsigned sum = claims->chip->shared_pin_sum;
	const char *key = position.seg > claims->top_seg ? position.seg_key : position.grid_key;

	claims->top_grid = (unsigned)max_u64(claims->top_grid, position.grid);
	claims->top_seg = (unsigned)max_u64(claims->top_seg, position.seg);

	unsigned grids = tm16_claims_get_grids(claims);

	if (position.grid > grids)
		tm16_settings_fail(claims->settings, "grids", "grids = %u leaves out GRID%u of %s",
				   grids, position.grid, position.grid_key);
	if (sum && claims->top_seg + grids >= sum)
		tm16_settings_fail(claims->settings, key,
				   "%s: SEG%u and GRID%u are one pin, and a mode with %u grids "
				   "uses it as a grid",
				   key, claims->top_seg, sum - claims->top_seg, grids);
}

tm16_ram_bit tm16_claims_take(struct tm16_claims *claims, struct tm16_position position)
{
	const struct tm16_chip *chip = claims->chip;
	struct tm16_settings *settings = claims->settings;
	tm16_ram_bit bit = tm16_claims_peek(claims, position);

	if (!position.grid)
		return 0;

	if (position.grid > chip->grids) {
		tm16_settings_fail(settings, position.grid_key,
				   "%s needs GRID%u, but the %s has only %u grids",
				   position.grid_key, position.grid, chip->name, chip->grids);
	} else if (!bit) {
		tm16_settings_fail(settings, position.seg_key,
				   "%s needs SEG%u, but the %s has no such pin", position.seg_key,
				   position.seg, chip->name);
	} else if (claims->owners[bit]) {
		tm16_settings_fail(settings, position.grid_key, "%s: %u:%u is already used by %s",
				   position.grid_key, position.grid, position.seg,
				   claims->owners[bit]);
	} else {
		claims->owners[bit] = position.grid_key;
		check_mode(claims, position);
	}
	return settings->status ? 0 : bit;
}
