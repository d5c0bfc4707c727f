#include <stdlib.h>
#include <string.h>

#include "config/night.h"
#include "util/fold.h"
#include "util/parse.h"

#define MINUTES_A_DAY (24 * 60)
/* Divides a minute, and bounds how long a step of the wall clock goes unnoticed. */
#define LOOK_EVERY_NS (5 * NS_PER_S)

static bool parse_time(const char *text, unsigned *minutes)
{
	unsigned hour, minute;

	if (!tm16_parse_pair(text, strchr(text, '.') ? '.' : ':', &hour, &minute) || minute > 59 ||
	    hour * 60 + minute > MINUTES_A_DAY)
		return false;

	*minutes = (hour * 60 + minute) % MINUTES_A_DAY;
	return true;
}

bool night_parse(struct night *night, const char *text)
{
	struct tm16_folded folded;

	if (tm16_fold(&folded, text))
		return false;

	char *end = folded.text;
	const char *start = strsep(&end, "-");
	bool good = end && parse_time(start, &night->start) && parse_time(end, &night->end);

	free(folded.text);
	return good && night->start != night->end;
}

bool night_has_fallen(const struct night *night, struct moment now, uint64_t *next)
{
	if (night->start == night->end)
		return false;

	struct tm local = moment_to_local(now);
	unsigned minute = (unsigned)(local.tm_hour * 60 + local.tm_min);

	*next = min_u64(*next, moment_next_on_wall(now, LOOK_EVERY_NS));
	if (night->start < night->end)
		return minute >= night->start && minute < night->end;
	return minute >= night->start || minute < night->end;
}
