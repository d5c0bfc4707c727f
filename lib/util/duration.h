/* Lengths of time as people and programs write them. Needs only libc, so tm16ctl has it too. */
#ifndef TM16_DURATION_H
#define TM16_DURATION_H

#include <stdbool.h>

/* For the message that refuses one. */
#define TM16_DURATION_FORMS "90, 500ms, 5m, 1h30m, 5:00, 0:05:00 or PT5M"

/*
 * Reads ASCII text in any locale: a number of seconds, "5:00" (M:SS), "0:05:00", "1h 30m", "1h30",
 * "1 day, 0:05:00" or ISO 8601. Months and years have no fixed length, so they are refused. Never
 * yields a negative number, an infinity or a NaN.
 */
bool tm16_parse_duration(const char *text, double *seconds);

#endif
