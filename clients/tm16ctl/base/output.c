#include "base/output.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "terminal/plain.h"

void output_write(void *file, const char *bytes, size_t length)
{
	fwrite(bytes, 1, length, file);
}

void plain_print(FILE *out, const char *text)
{
	tm16_write_plain(output_write, out, text);
}

void complain(const char *format, ...)
{
	char message[2048];
	va_list args;

	va_start(args, format);
	vsnprintf(message, sizeof(message), format, args);
	va_end(args);
	fputs("tm16ctl: ", stderr);
	plain_print(stderr, message);
	fputc('\n', stderr);
}

void output_json(const json_t *value)
{
	json_dumpf(value, stdout, OUTPUT_JSON_FLAGS);
	putchar('\n');
}

bool output_is_terminal(void)
{
	const char *term = getenv("TERM");

	return isatty(STDOUT_FILENO) && !(term && strcmp(term, "dumb") == 0);
}

void output_flush(void)
{
	if (fflush(stdout) == 0 && !ferror(stdout))
		return;
	if (errno == EPIPE)
		exit(STATUS_OK);
	complain("cannot write to standard output: %s", strerror(errno));
	exit(STATUS_REFUSED);
}

void output_warnings(const json_t *reply)
{
	const json_t *warning;
	size_t i;

	json_array_foreach (json_object_get(reply, "warnings"), i, warning) {
		if (json_is_string(warning))
			complain("warning: %s", json_string_value(warning));
	}
}
