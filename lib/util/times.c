#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <time.h>

#include "util/duration.h"
#include "util/fold.h"
#include "util/parse.h"
#include "util/times.h"

static bool take_digits(const char **at, size_t count, int *value)
{
	if (strspn(*at, TM16_DIGITS) < count)
		return false;

	for (*value = 0; count; count--)
		*value = *value * 10 + *(*at)++ - '0';
	return true;
}

static bool take_one_of(const char **at, const char *marks)
{
	bool found = **at && strchr(marks, **at);

	*at += found;
	return found;
}

/* Two digits, after `mark` unless that is empty. Takes nothing if they are not there. */
static bool take_field(const char **at, const char *mark, int *value)
{
	const char *next = *at;

	if ((*mark && !take_one_of(&next, mark)) || !take_digits(&next, 2, value))
		return false;

	*at = next;
	return true;
}

static bool take_date(const char **at, struct tm *date)
{
	if (!take_digits(at, 4, &date->tm_year))
		return false;

	const char *mark = **at == '-' ? "-" : "";

	if (!take_field(at, mark, &date->tm_mon) || !take_field(at, mark, &date->tm_mday))
		return false;

	date->tm_year -= 1900;
	date->tm_mon--;

	/* timegm() moves a day that does not exist into another month. */
	struct tm real = *date;

	timegm(&real);
	return real.tm_mon == date->tm_mon && real.tm_mday == date->tm_mday;
}

static bool take_time(const char **at, struct tm *date, double *fraction)
{
	bool after_space = **at == ' ';

	if (!take_one_of(at, "Tt ") || !take_digits(at, 2, &date->tm_hour))
		return false;

	const char *mark = after_space || **at == ':' ? ":" : "";

	if (!take_field(at, mark, &date->tm_min) && after_space)
		return false;
	if (take_field(at, mark, &date->tm_sec) && take_one_of(at, ".,")) {
		double worth = 1;

		if (!isdigit((unsigned char)**at))
			return false;
		for (; isdigit((unsigned char)**at); ++*at) {
			worth /= 10;
			*fraction += (**at - '0') * worth;
		}
	}

	/* 24:00 is the end of the day, and only a last minute can have a leap second. */
	if (date->tm_hour == 24)
		return !date->tm_min && !date->tm_sec && *fraction == 0;
	return date->tm_hour < 24 && date->tm_min < 60 && date->tm_sec < 60 + (date->tm_min == 59);
}

static bool parse_zone(const char *text, int *seconds_east)
{
	const char *at = text + strspn(text, " ");
	int sign = *at == '-' ? -1 : 1, hours = 0, minutes = 0;

	*seconds_east = 0;
	if (strcasecmp(at, "Z") == 0 || strcasecmp(at, "UTC") == 0 || strcasecmp(at, "GMT") == 0)
		return true;

	/* In a query string a plus arrives as a space. */
	if ((!take_one_of(&at, "+-") && at == text) || !take_digits(&at, 2, &hours))
		return false;

	take_field(&at, *at == ':' ? ":" : "", &minutes);
	*seconds_east = sign * (hours * 60 + minutes) * 60;
	return !*at && hours < 24 && minutes < 60;
}

static bool parse_iso(const char *at, double *seconds)
{
	struct tm date = { 0 };
	double fraction = 0;
	int seconds_east;

	if (!take_date(&at, &date) || (*at && !take_time(&at, &date, &fraction)))
		return false;

	if (!*at) {
		tzset();
		date.tm_isdst = -1;
		*seconds = (double)mktime(&date) + fraction;
		return true;
	}
	if (!parse_zone(at, &seconds_east))
		return false;

	*seconds = (double)timegm(&date) - seconds_east + fraction;
	return true;
}

static bool parse_number_or(bool (*parse)(const char *text, double *seconds), const char *text,
			    double *seconds)
{
	struct tm16_folded folded;

	if (tm16_parse_number(text, seconds))
		return true;
	if (tm16_fold(&folded, text))
		return false;

	bool parsed = parse(tm16_trim(folded.text), seconds);

	free(folded.text);
	return parsed;
}

bool tm16_parse_any_duration(const char *text, double *seconds)
{
	return parse_number_or(tm16_parse_duration, text, seconds);
}

bool tm16_parse_date(const char *text, double *seconds)
{
	return parse_number_or(parse_iso, text, seconds);
}
