#include <locale.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "util/duration.h"
#include "util/util.h"

#define LETTERS "abcdefghijklmnopqrstuvwxyz"
#define SPACES " \t\r\n"
#define TEXT_SIZE 96

/* Sums are in nanoseconds, so that "20ms" is exactly the number that "0.02" is. */
#define SECOND 1e9
#define MINUTE (60 * SECOND)
#define HOUR (60 * MINUTE)
#define DAY (24 * HOUR)

static const struct {
	const char *names[6];
	double length;
} units[] = {
	{ { "w", "wk", "wks", "week", "weeks" }, 7 * DAY },
	{ { "d", "day", "days" }, DAY },
	{ { "h", "hr", "hrs", "hour", "hours" }, HOUR },
	{ { "m", "min", "mins", "minute", "minutes" }, MINUTE },
	{ { "s", "sec", "secs", "second", "seconds" }, SECOND },
	{ { "ms", "msec", "msecs", "millisecond", "milliseconds" }, SECOND / 1000 },
};

/* Its value is digits / scale, so the scale of a whole number is 1. */
struct amount {
	double digits, scale;
};

static bool take_amount(const char **at, struct amount *amount)
{
	size_t whole = strspn(*at, TM16_DIGITS);
	const char *mark = *at + whole;
	size_t decimals = *mark == '.' || *mark == ',' ? strspn(mark + 1, TM16_DIGITS) : 0;

	*amount = (struct amount){ 0, 1 };
	for (const char *end = decimals ? mark + 1 + decimals : mark; *at < end; ++*at) {
		if (*at != mark)
			amount->digits = amount->digits * 10 + (**at - '0');
		if (*at > mark)
			amount->scale *= 10;
	}
	return whole || decimals;
}

/* Returns the unit's length, or 0 if the word is none. */
static double take_unit(const char **at)
{
	const char *word = *at + strspn(*at, SPACES);
	size_t length = strspn(word, LETTERS);

	for (size_t i = 0; i < sizeof(units) / sizeof(units[0]); i++) {
		for (const char *const *name = units[i].names; *name; name++) {
			if (strlen(*name) == length && memcmp(*name, word, length) == 0) {
				*at = word + length;
				return units[i].length;
			}
		}
	}
	return 0;
}

/* "5:00" or "0:05:00". */
static bool add_clock(const char *at, double *sum)
{
	bool has_hours = strchr(at, ':') != strrchr(at, ':');
	struct amount field;

	for (int left = has_hours ? 2 : 1, first = left; left >= 0; left--, at++) {
		size_t width = strspn(at, TM16_DIGITS);

		if (!width || !take_amount(&at, &field) || *at != (left ? ':' : '\0'))
			return false;
		if (left && field.scale > 1)
			return false;
		/* "5:5" may be 5:05, or 5:50 cut short. */
		if (left < first &&
		    (width > 2 || (width < 2 && !has_hours) || field.digits >= 60 * field.scale))
			return false;
		*sum += field.digits * (left == 2 ? HOUR : left ? MINUTE : SECOND) / field.scale;
	}
	return true;
}

/* "1,500 ms" is 1.5 to some and 1500 to others. */
static bool may_be_thousands(const char *at)
{
	size_t whole = strspn(at, TM16_DIGITS);

	return whole >= 1 && whole <= 3 && *at != '0' && at[whole] == ',' &&
	       strspn(at + whole + 1, TM16_DIGITS) == 3;
}

/* Amounts with ever smaller units. Only the last may have a fraction. */
static bool add_parts(const char *at, double *sum)
{
	struct amount amount;

	for (double previous = INFINITY;;) {
		/* After days, "3:05" is hours and minutes to uptime, so only H:MM:SS is clear. */
		if (at[strspn(at, TM16_DIGITS)] == ':')
			return (isinf(previous) ||
				(previous >= DAY && strchr(at, ':') != strrchr(at, ':'))) &&
			       add_clock(at, sum);
		if (may_be_thousands(at) || !take_amount(&at, &amount))
			return false;

		double unit = take_unit(&at);

		/* "1h30" and "5m30" leave the last unit out. */
		if (!unit && (previous == HOUR || previous == MINUTE) && !*at &&
		    amount.digits < 60 * amount.scale)
			unit = previous / 60;
		if (!unit || unit >= previous)
			return false;

		*sum += amount.digits * unit / amount.scale;
		if (!*at || amount.scale > 1)
			return !*at;

		previous = unit;
		at += *at == ',';
		at += strspn(at, SPACES);
		at += strncmp(at, "and ", 4) == 0 ? 4 : 0;
	}
}

/* What follows the P. Some programs write every field, so zero years and months are taken. */
static bool add_iso(const char *at, double *sum)
{
	static const char order[] = "ymwdthms";
	static const double lengths[] = { 0, 0, 7 * DAY, DAY, 0, HOUR, MINUTE, SECOND };
	const char *next = order, *end = strchr(order, 't');
	struct amount amount;

	do {
		if (*at == 't' && *end) {
			next = end + 1;
			end += strlen(end);
			at++;
		}
		if (!take_amount(&at, &amount))
			return false;

		const char *unit = memchr(next, *at++, (size_t)(end - next));

		if (!unit || (amount.digits > 0 && !lengths[unit - order]))
			return false;
		*sum += amount.digits * lengths[unit - order] / amount.scale;
		next = unit + 1;
	} while (*at && amount.scale == 1);
	return !*at;
}

static bool parse_seconds(const char *text, double *seconds)
{
	char plain[TEXT_SIZE], *comma, *end;

	if (strncmp(text, "0b", 2) == 0 && text[2] && !text[2 + strspn(text + 2, "01")]) {
		*seconds = (double)strtoull(text + 2, NULL, 2);
		return true;
	}

	locale_t c_locale = newlocale(LC_ALL_MASK, "C", (locale_t)0);

	if (!c_locale)
		return false;

	memcpy(plain, text, strlen(text) + 1);
	if ((comma = strchr(plain, ',')))
		*comma = '.';
	*seconds = strtod_l(plain, &end, c_locale);
	freelocale(c_locale);
	return end > plain && !*end && isfinite(*seconds) && *seconds >= 0;
}

bool tm16_parse_duration(const char *text, double *seconds)
{
	const char *start = text + strspn(text, SPACES);
	size_t length = strlen(start);
	char lower[TEXT_SIZE] = "";
	double sum = 0;

	while (length && strchr(SPACES, start[length - 1]))
		length--;
	if (length >= sizeof(lower))
		return false;
	for (size_t i = 0; i < length; i++)
		lower[i] = (char)(start[i] >= 'A' && start[i] <= 'Z' ? start[i] | 0x20 : start[i]);
	if (parse_seconds(lower, seconds))
		return true;

	const char *at = lower + (lower[0] == '+');

	if (!(*at == 'p' ? add_iso(at + 1, &sum) : add_parts(at, &sum)))
		return false;

	*seconds = sum / SECOND;
	return true;
}
