#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <unistr.h>

#include "api/bounds.h"
#include "base/textfile.h"

int file_read(struct buffer *contents, const char *path, size_t max)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY), ret = 0;
	char chunk[4096];
	ssize_t length;

	if (fd < 0)
		return -errno;

	buffer_append(contents, "", 0);
	while (!ret && (length = read(fd, chunk, sizeof(chunk)))) {
		if (length < 0)
			ret = -errno;
		else if (contents->length + (size_t)length > max)
			ret = -EFBIG;
		else
			buffer_append(contents, chunk, (size_t)length);
	}
	close(fd);
	return ret;
}

static bool starts_with(const struct buffer *text, const char *mark, size_t length)
{
	return text->length >= length && memcmp(text->data, mark, length) == 0;
}

static uint32_t unit_at(const struct buffer *text, size_t offset, size_t width, bool big_endian)
{
	uint32_t unit = 0;

	for (size_t i = 0; i < width && offset + width <= text->length; i++)
		unit = unit << 8 | (uint8_t)text->data[offset + (big_endian ? i : width - 1 - i)];
	return unit;
}

static int decode_wide(struct buffer *text, size_t width, bool big_endian)
{
	struct buffer utf8 = { 0 };
	int length = 1;

	for (size_t offset = 0; offset < text->length && length > 0; offset += width) {
		ucs4_t c = unit_at(text, offset, width, big_endian);
		uint16_t pair[] = { c, unit_at(text, offset + width, width, big_endian) };
		uint8_t bytes[4];

		if (width == 2 && u16_mbtoucr(&c, pair, 2) == 2)
			offset += width;
		length = c == 0xfffd || !c ? -1 : u8_uctomb(bytes, c, sizeof(bytes));
		if (length > 0)
			buffer_append(&utf8, (const char *)bytes, (size_t)length);
	}

	buffer_free(length > 0 ? text : &utf8);
	if (length <= 0)
		return -EILSEQ;

	*text = utf8;
	return 0;
}

bool text_has_mark(const struct buffer *text)
{
	return starts_with(text, "\xff\xfe", 2) || starts_with(text, "\xfe\xff", 2) ||
	       starts_with(text, "\0\0\xfe\xff", 4) ||
	       starts_with(text, UTF8_MARK, strlen(UTF8_MARK));
}

int text_decode(struct buffer *text)
{
	int ret = 0;

	if (starts_with(text, "\xff\xfe\0\0", 4) || starts_with(text, "\0\0\xfe\xff", 4))
		ret = decode_wide(text, 4, !text->data[0]);
	else if (starts_with(text, "\xff\xfe", 2) || starts_with(text, "\xfe\xff", 2))
		ret = decode_wide(text, 2, text->data[0] == '\xfe');

	while (starts_with(text, UTF8_MARK, strlen(UTF8_MARK)))
		buffer_consume(text, strlen(UTF8_MARK));
	buffer_append(text, "", 0);
	return ret;
}

char *secret_read(const char *path, const char **problem)
{
	struct buffer text = { 0 };
	int ret = file_read(&text, path, SECRET_BYTES_MAX);
	char *secret = NULL;

	if (!ret)
		ret = text_decode(&text);
	if (ret || !text.data) {
		*problem = strerror(-ret);
		buffer_free(&text);
		return NULL;
	}

	bool has_nul = strlen(text.data) != text.length;
	const char *line = tm16_trim(text.data);

	if (has_nul || strpbrk(line, "\r\n"))
		*problem = "the file must hold one line of text";
	else if (!line[0])
		*problem = "the file is empty";
	else
		secret = must(strdup(line));
	buffer_free(&text);
	return secret;
}
