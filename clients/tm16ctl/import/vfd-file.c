#include "import/vfd-file.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/decoder.h"

#define FILE_BYTES_MAX 65536
#define NUMBER_MAX 65535
#define SPACE " \t\v\f\x1a"
#define QUOTES "'\"`"

static const char *const names[VFD_KEY_COUNT] = {
	"vfd_gpio_clk", "vfd_gpio_dat", "vfd_gpio_stb",	    "vfd_gpio_chip_name",
	"vfd_chars",	"vfd_dot_bits", "vfd_display_type",
};

/* What editors and web pages put in the place of plain characters, in UTF-8 and Windows-1252. */
static const struct {
	const char *typed, *plain;
} lookalikes[] = {
	{ "\xef\xbb\xbf", " " },
	{ "\xe2\x80\x8b", " " },
	{ "\xe2\x80\xaf", " " },
	{ "\xc2\xa0", " " },
	{ "\xa0", " " },
	{ "‘", "'" },
	{ "’", "'" },
	{ "“", "'" },
	{ "”", "'" },
	{ "\x91", "'" },
	{ "\x92", "'" },
	{ "\x93", "'" },
	{ "\x94", "'" },
	{ "\r\r\n", "\n" },
	{ "\r\n", "\n" },
	{ "\r", "\n" },
};

bool vfd_file_refuse(const struct vfd_file *file, enum vfd_key key, const char *format, ...)
{
	const struct vfd_setting *setting = &file->settings[key];
	char cause[512];
	va_list args;

	va_start(args, format);
	vsnprintf(cause, sizeof(cause), format, args);
	va_end(args);
	if (setting->line)
		complain("%s:%u: %s %s", file->path, setting->line, setting->name, cause);
	else
		complain("%s: %s %s", file->path, setting->name, cause);
	return false;
}

/* Returns why the stream is no use, or NULL. */
static const char *read_text(FILE *in, char text[FILE_BYTES_MAX + 2 * DECODED_MAX])
{
	struct decoder decoder = { 0 };
	uint8_t *out = (uint8_t *)text;
	size_t length = 0;

	for (int byte; length <= FILE_BYTES_MAX && (byte = getc(in)) != EOF;)
		length += decoder_put(&decoder, (uint8_t)byte, out + length);
	if (ferror(in))
		return strerror(errno);
	if (length > FILE_BYTES_MAX)
		return "it is over 64 KiB, which is too large for a vfd.conf";

	length += decoder_finish(&decoder, out + length);
	while (length && !text[length - 1])
		length--;
	text[length] = '\0';
	return strlen(text) < length ? "it is not a text file" : NULL;
}

static void make_plain(char *text)
{
	char *out = text;

	while (*text) {
		size_t length = 1;
		char plain = *text;

		for (size_t i = 0; i < ARRAY_SIZE(lookalikes); i++) {
			if (strncmp(text, lookalikes[i].typed, strlen(lookalikes[i].typed)) == 0) {
				length = strlen(lookalikes[i].typed);
				plain = lookalikes[i].plain[0];
				break;
			}
		}
		*out++ = plain;
		text += length;
	}
	*out = '\0';
}

static const char *skip_space(const char *text)
{
	return text + strspn(text, SPACE);
}

/* Reads what follows a setting's name. Returns what is wrong with it, or NULL. */
static const char *read_value(const char *text, char value[VFD_VALUE_SIZE])
{
	if (*text != '=')
		return "must be followed by =";
	text = skip_space(text + 1);

	bool quoted = strspn(text, QUOTES);

	text = skip_space(text + quoted);

	size_t length = strcspn(text, quoted ? QUOTES : "#;");
	const char *rest = text + length;

	if (quoted && !*rest)
		return "has no closing quote";
	rest += quoted;
	rest += strspn(rest, SPACE ";");
	if (*rest && *rest != '#')
		return "has more after its value; give each setting a line of its own";

	while (length && strchr(SPACE, text[length - 1]))
		length--;
	if (length >= VFD_VALUE_SIZE)
		return "is too long";
	snprintf(value, VFD_VALUE_SIZE, "%.*s", (int)length, text);
	return NULL;
}

/* As in a shell, the last of several lines with one name wins. Returns whether it knew the name. */
static bool read_line(struct vfd_file *file, const char *line, unsigned number)
{
	line = skip_space(line);
	if (strncmp(line, "export", strlen("export")) == 0)
		line = skip_space(line + strlen("export"));

	size_t length = 0;

	while (isalnum((unsigned char)line[length]) || line[length] == '_')
		length++;
	for (enum vfd_key key = 0; key < VFD_KEY_COUNT; key++) {
		struct vfd_setting *setting = &file->settings[key];

		if (length != strlen(names[key]) || strncasecmp(line, names[key], length) != 0)
			continue;

		struct vfd_setting before = *setting;

		setting->line = number;
		setting->flaw = read_value(skip_space(line + length), setting->value);
		if (strcmp(before.value, setting->value) != 0)
			setting->earlier_line = before.line;
		return true;
	}
	return false;
}

/* A line in modprobe.d may have all the settings, with spaces between them. */
static bool read_words(struct vfd_file *file, char *line, unsigned number)
{
	bool found = false;

	if (strncmp(skip_space(line), "options", strlen("options")) != 0)
		return read_line(file, line, number);

	line[strcspn(line, "#")] = '\0';
	while (line)
		found |= read_line(file, strsep(&line, SPACE), number);
	return found;
}

static const char *read_lines(struct vfd_file *file, char *text)
{
	const char *start = text + strspn(text, SPACE "\n");
	bool has_markup = *start == '<' || strncmp(start, "{\\rtf", strlen("{\\rtf")) == 0;
	bool found = false;

	for (unsigned number = 1; text; number++)
		found |= read_words(file, strsep(&text, "\n"), number);
	if (found && *start != '{')
		return NULL;
	return has_markup ? "it is a web page or rich text; save the raw file as plain text"
			  : "it has no setting such as vfd_display_type, so it is no vfd.conf";
}

bool vfd_file_read(struct vfd_file *file, const char *path)
{
	static char text[FILE_BYTES_MAX + 2 * DECODED_MAX];
	bool is_stdin = strcmp(path, "-") == 0;
	FILE *in = is_stdin ? stdin : fopen(path, "re");
	const char *problem = in ? read_text(in, text) : strerror(errno);

	if (in && !is_stdin)
		fclose(in);

	*file = (struct vfd_file){ .path = is_stdin ? "standard input" : path };
	for (enum vfd_key key = 0; key < VFD_KEY_COUNT; key++)
		file->settings[key].name = names[key];
	if (!problem) {
		make_plain(text);
		problem = read_lines(file, text);
	}
	if (problem) {
		complain("cannot import %s: %s", file->path, problem);
		return false;
	}

	for (enum vfd_key key = 0; key < VFD_KEY_COUNT; key++) {
		if (file->settings[key].flaw)
			return vfd_file_refuse(file, key, "%s", file->settings[key].flaw);
	}
	return true;
}

bool vfd_file_get_numbers(const struct vfd_file *file, enum vfd_key key, const char *form,
			  unsigned count, unsigned numbers[VFD_NUMBERS_MAX])
{
	const struct vfd_setting *setting = &file->settings[key];
	const char *at = setting->value;
	unsigned found = 0;

	if (!setting->line)
		return vfd_file_refuse(file, key, "is missing");

	while (isdigit((unsigned char)*at) && found < VFD_NUMBERS_MAX) {
		char *end;
		unsigned long number = strtoul(at, &end, 0);

		/* The kernel takes 010 for octal. 08 cannot be that. */
		if (isdigit((unsigned char)*end))
			number = strtoul(at, &end, 10);

		const char *next = skip_space(end);

		if (number > NUMBER_MAX || (*next && *next != ','))
			break;
		numbers[found++] = (unsigned)number;
		at = *next ? skip_space(next + 1) : next;
	}
	if (*at || found < count)
		return vfd_file_refuse(file, key, "must be %s, not \"%s\"", form, setting->value);
	return true;
}
