#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/log.h"

#define MESSAGE_SIZE 1024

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

void log_line(int priority, const char *format, ...)
{
	char message[MESSAGE_SIZE], line[4 * MESSAGE_SIZE], prefix[8] = "";
	size_t length = 0;
	va_list args;

	va_start(args, format);
	tm16_vformat(message, sizeof(message), format, args);
	va_end(args);
	for (const unsigned char *byte = (const unsigned char *)message; *byte; byte++) {
		/* U+0080 to U+009F control a terminal too. */
		bool high_control = byte[0] == 0xc2 && byte[1] < 0xa0;

		byte += high_control;
		if (high_control || *byte < ' ' || *byte == 0x7f)
			length += (size_t)snprintf(line + length, 5, "\\x%02x", *byte);
		else
			line[length++] = (char)*byte;
	}

	if (logs_to_journal())
		tm16_format(prefix, sizeof(prefix), "<%d>", priority);
	(void)fprintf(stderr, "%s%s%.*s\n", prefix, priority == LOG_WARNING ? "warning: " : "",
		      (int)length, line);
}
