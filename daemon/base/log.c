#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unictype.h>
#include <unistd.h>
#include <unistr.h>

#include "base/log.h"

/* Children inherit the variable, so it counts only if it names our own standard error. */
static bool logs_to_journal(void)
{
	const char *stream = getenv("JOURNAL_STREAM");
	struct stat status;
	char ours[48];

	if (!stream || fstat(STDERR_FILENO, &status))
		return false;

	tm16_format(ours, sizeof(ours), "%ju:%ju", (uintmax_t)status.st_dev,
		    (uintmax_t)status.st_ino);
	return strcmp(stream, ours) == 0;
}

/* These control a terminal, break a line, turn its direction or hide in it. */
static bool steers_text(ucs4_t c)
{
	return uc_is_general_category_withtable(c, UC_CATEGORY_MASK_Cc | UC_CATEGORY_MASK_Cf |
							   UC_CATEGORY_MASK_Zl |
							   UC_CATEGORY_MASK_Zp);
}

void log_line(int priority, const char *format, ...)
{
	char message[LOG_MESSAGE_SIZE], line[4 * LOG_MESSAGE_SIZE], prefix[8] = "";
	size_t length = 0;
	va_list args;

	va_start(args, format);
	tm16_vphrase(message, sizeof(message), format, args);
	va_end(args);

	ucs4_t c;

	for (const uint8_t *at = (const uint8_t *)message, *next; (next = u8_next(&c, at));
	     at = next) {
		if (steers_text(c)) {
			length += (size_t)snprintf(line + length, sizeof(line) - length,
						   c <= 0xff	 ? "\\x%02x"
						   : c <= 0xffff ? "\\u%04x"
								 : "\\U%08x",
						   c);
		} else {
			memcpy(line + length, at, (size_t)(next - at));
			length += (size_t)(next - at);
		}
	}

	if (logs_to_journal())
		tm16_format(prefix, sizeof(prefix), "<%d>", priority);
	(void)fprintf(stderr, "%s%s%.*s\n", prefix, priority == LOG_WARNING ? "warning: " : "",
		      (int)length, line);
}
