/* Guesses what an unknown key was meant to be. */
#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "config/private.h"

#define FAR 100

/* Only hints come from these lists. What a section takes is up to its reader. */
static const struct {
	const char *kind, *title, *keys;
} sections[] = {
	{ "daemon", "[daemon]",
	  "http token_file anonymous hosts origins socket socket_group state_dir "
	  "realtime_priority" },
	{ "mqtt", "[mqtt]", "host port username password_file tls ca_file node groups discovery" },
	{ "hook", "[hook NAME]", "run secret_file" },
	{ "screen", "[screen NAME]", "show source field scale every label" },
	{ "display", "[display NAME]",
	  "board chip backend gpiochip clk din dout dio stb clock_khz readback open_detect kind "
	  "ack rows digits digit_order segment_order common grids rotate colon colon_after "
	  "brightness "
	  "scroll_speed scroll_pause night night_brightness wait_for_time hold_time double_time "
	  "repeat_time start_text stop_text stale keys digit. led. key. glyph. on." },
};

/* Counts letters that are added, lost, wrong or swapped. `known` fits TM16_NAME_SIZE. */
static size_t count_slips(const char *typed, const char *known)
{
	size_t rows = strlen(typed), columns = strlen(known), cost[TM16_NAME_SIZE][TM16_NAME_SIZE];

	for (size_t i = 0; i <= rows; i++) {
		for (size_t j = 0; j <= columns; j++) {
			cost[i][j] = i + j;
			if (i && j)
				cost[i][j] = min_u64(min_u64(cost[i - 1][j], cost[i][j - 1]) + 1,
						     cost[i - 1][j - 1] +
							     (typed[i - 1] != known[j - 1]));
			if (i > 1 && j > 1 && typed[i - 1] == known[j - 2] &&
			    typed[i - 2] == known[j - 1])
				cost[i][j] = min_u64(cost[i][j], cost[i - 2][j - 2] + 1);
		}
	}
	return cost[rows][columns];
}

static size_t distance(const char *typed, const char *known)
{
	size_t slips = count_slips(typed, known);

	if (slips <= 1 + strlen(typed) / 6)
		return slips;
	return strlen(typed) > 3 && strstr(known, typed) ? 3 : FAR;
}

struct key_hint key_hint(const char *kind, const char *key)
{
	char typed[TM16_NAME_SIZE] = "", known[TM16_NAME_SIZE];
	struct key_hint hint = { "", "" };
	size_t best = FAR;

	/* Of a key such as led.alarm, only the part up to the dot is ours. */
	for (size_t i = 0; key[i] && i < sizeof(typed) - 1 && (!i || key[i - 1] != '.'); i++)
		typed[i] = (char)tolower((unsigned char)key[i]);

	for (size_t i = 0; i < ARRAY_SIZE(sections); i++) {
		bool is_here = strcmp(sections[i].kind, kind) == 0;

		for (const char *keys = sections[i].keys;
		     tm16_next_word(&keys, known, sizeof(known));) {
			size_t slips = distance(typed, known), score = 2 * slips + (is_here ? 0
										    : slips ? 5
											    : 1);

			if (score >= best)
				continue;

			best = score;
			hint = (struct key_hint){ "", "" };
			if (is_here && slips)
				tm16_format(hint.meant, sizeof(hint.meant), "%s", known);
			if (slips)
				tm16_phrase(
					hint.text, sizeof(hint.text), "; did you mean %s%s%s%s?",
					known, strchr(known, '.') ? key + strlen(typed) : "",
					is_here ? "" : " in ", is_here ? "" : sections[i].title);
			else if (!is_here)
				tm16_format(hint.text, sizeof(hint.text), "; it belongs in %s",
					    sections[i].title);
		}
	}
	return hint;
}
