#include <ctype.h>
#include <errno.h>
#include <iconv.h>
#include <string.h>
#include <unistr.h>

#include "ops/charset.h"
#include "util/settings.h"

/*
 * iconv knows far more, but a client must not choose which of its modules we load. As in browsers,
 * some labels stand for the superset that their senders really use.
 */
static const struct {
	const char *labels, *name;
} charsets[] = {
	{ "utf8", "UTF-8" },
	{ "usascii ascii", "ASCII" },
	{ "iso88591 latin1 l1 windows1252 cp1252", "CP1252" },
	{ "iso88592 latin2", "ISO-8859-2" },
	{ "iso88593 latin3", "ISO-8859-3" },
	{ "iso88594 latin4", "ISO-8859-4" },
	{ "iso88595", "ISO-8859-5" },
	{ "iso88596", "ISO-8859-6" },
	{ "iso88597", "ISO-8859-7" },
	{ "iso88598 iso88598i", "ISO-8859-8" },
	{ "iso88599 latin5 windows1254 cp1254", "CP1254" },
	{ "iso885910 latin6", "ISO-8859-10" },
	{ "iso885911 tis620 windows874 cp874", "CP874" },
	{ "iso885913 latin7", "ISO-8859-13" },
	{ "iso885914 latin8", "ISO-8859-14" },
	{ "iso885915 latin9", "ISO-8859-15" },
	{ "iso885916 latin10", "ISO-8859-16" },
	{ "windows1250 cp1250", "CP1250" },
	{ "windows1251 cp1251", "CP1251" },
	{ "windows1253 cp1253", "CP1253" },
	{ "windows1255 cp1255", "CP1255" },
	{ "windows1256 cp1256", "CP1256" },
	{ "windows1257 cp1257", "CP1257" },
	{ "windows1258 cp1258", "CP1258" },
	{ "ibm437 cp437", "IBM437" },
	{ "ibm850 cp850", "IBM850" },
	{ "ibm852 cp852", "IBM852" },
	{ "ibm866 cp866", "IBM866" },
	{ "macintosh macroman xmacroman", "MACINTOSH" },
	{ "koi8r koi8", "KOI8-R" },
	{ "koi8u", "KOI8-U" },
	{ "shiftjis sjis xsjis windows31j cp932 ms932", "CP932" },
	{ "eucjp", "EUC-JP" },
	{ "euckr ksc56011987 windows949 cp949", "CP949" },
	{ "euctw", "EUC-TW" },
	{ "gbk gb2312 euccn cp936", "GBK" },
	{ "gb18030", "GB18030" },
	{ "big5 cp950", "BIG5" },
	{ "big5hkscs", "BIG5-HKSCS" },
	{ "utf16 ucs2 unicode", "UTF-16" },
	{ "utf16le", "UTF-16LE" },
	{ "utf16be", "UTF-16BE" },
	{ "utf32", "UTF-32" },
	{ "utf32le", "UTF-32LE" },
	{ "utf32be", "UTF-32BE" },
};

/* Returns iconv's name, or "". Senders spell a label in any case, with or without its dashes. */
static const char *find_name(const char *label)
{
	char plain[CHARSET_LABEL_SIZE], word[CHARSET_LABEL_SIZE];
	size_t length = 0;

	for (; *label && length + 1 < sizeof(plain); label++) {
		if (*label != '-' && *label != '_')
			plain[length++] = (char)tolower((unsigned char)*label);
	}
	plain[length] = '\0';

	for (size_t i = 0; length && i < ARRAY_SIZE(charsets); i++) {
		const char *labels = charsets[i].labels;

		while (tm16_next_word(&labels, word, sizeof(word))) {
			if (strcmp(word, plain) == 0)
				return charsets[i].name;
		}
	}
	return "";
}

bool charset_is_wide(const char *label)
{
	const char *name = find_name(label);

	return strstr(name, "UTF-16") || strstr(name, "UTF-32");
}

/* Senders disagree on the order without a mark, but most text has its zeros in the high bytes. */
static bool is_big_endian(const struct buffer *text, size_t width)
{
	size_t zeros[2] = { 0 };

	for (size_t i = 0; i < text->length; i++)
		zeros[i % width >= width / 2] += !text->data[i];
	return zeros[0] > zeros[1];
}

static const char *with_byte_order(const char *name, const struct buffer *text)
{
	if (strcmp(name, "UTF-16") == 0)
		return is_big_endian(text, 2) ? "UTF-16BE" : "UTF-16LE";
	if (strcmp(name, "UTF-32") == 0)
		return is_big_endian(text, 4) ? "UTF-32BE" : "UTF-32LE";
	return name;
}

static int convert(struct buffer *text, const char *name)
{
	iconv_t converter = iconv_open("UTF-8", name);
	struct buffer utf8 = { 0 };
	size_t left = text->length;
	char *in = text->data;
	int ret = 0;

	if ((intptr_t)converter == -1)
		return -ENOTSUP;

	/* A last round without input brings out a letter that was waiting for its accent. */
	for (bool is_last = false; !ret && !is_last;) {
		char chunk[1024], *out = chunk;
		size_t room = sizeof(chunk);

		is_last = !left;
		if (iconv(converter, is_last ? NULL : &in, &left, &out, &room) == (size_t)-1 &&
		    errno != E2BIG)
			ret = -EILSEQ;
		buffer_append(&utf8, chunk, sizeof(chunk) - room);
	}
	iconv_close(converter);

	buffer_free(ret ? &utf8 : text);
	if (!ret)
		*text = utf8;
	return ret;
}

bool charset_decode(struct buffer *text, const char *label, struct refusal *refusal)
{
	const char *name = find_name(label);

	if (!text->length || (!charset_is_wide(label) && !memchr(text->data, '\0', text->length) &&
			      !u8_check((const uint8_t *)text->data, text->length)))
		return true;
	if (!label[0])
		return refuse(refusal, REFUSAL_BAD_ARGUMENT,
			      "the body must be valid UTF-8 without NUL characters; declare any "
			      "other charset, as in Content-Type: text/plain; charset=ISO-8859-1");

	int ret = name[0] ? convert(text, with_byte_order(name, text)) : -ENOTSUP;

	if (ret == -ENOTSUP)
		return refuse(refusal, REFUSAL_BAD_ARGUMENT,
			      "the charset \"%s\" is not supported: send UTF-8", label);
	if (ret)
		return refuse(refusal, REFUSAL_BAD_ARGUMENT,
			      "the body is not valid in its charset \"%s\": declare the right one, "
			      "or send valid UTF-8",
			      label);
	return true;
}
