/* inih splits the lines. Before it sees one, we undo what editors and word processors do. */
#include <ini.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unictype.h>
#include <unistr.h>

#include "api/bounds.h"
#include "base/textfile.h"
#include "config/inifile.h"
#include "config/quotes.h"

#define SECTIONS_MAX 512
/* inih would take a ';' between quotes for a comment, so it travels as this. */
#define HIDDEN_SEMICOLON '\x01'

struct parser {
	const char *next, *end;
	struct origin origin;
	struct section *first, *last;
	unsigned section_count;
	/* inih keeps quiet about a section without settings, so each header is followed by one. */
	bool after_header, bad_header;
	bool failed;
	struct config_error *error;
};

int section_find(const struct section *section, const char *key)
{
	for (size_t i = 0; key && i < section->count; i++) {
		if (tm16_keys_equal(section->settings[i].key, key))
			return (int)i;
	}
	return -1;
}

const char *section_get(const struct section *section, const char *key)
{
	int index = section_find(section, key);

	return index < 0 ? NULL : section->settings[index].value;
}

struct origin section_locate(const struct section *section, const char *key)
{
	int index = section_find(section, key);

	return index < 0 ? section->origin : section->origins[index];
}

static bool fail(struct parser *parser, const char *cause)
{
	return config_fail(parser->error, parser->origin, "%s", cause);
}

static void give_up(struct parser *parser, const char *cause)
{
	fail(parser, cause);
	parser->failed = true;
}

/* One plain space in place of this tab or the like would pass for a thousands separator. */
static bool parts_numbers(const struct buffer *line, ucs4_t space, const uint8_t *rest)
{
	return !uc_is_general_category(space, UC_SPACE_SEPARATOR) && line->length &&
	       strspn(line->data + line->length - 1, TM16_DIGITS) &&
	       strspn((const char *)rest, TM16_DIGITS) == 3;
}

/* Copies a line without its comment, indent and invisible characters, and with plain spaces. */
static bool clean_line(struct parser *parser, const uint8_t *text, size_t length,
		       struct buffer *line)
{
	const uint8_t *quoted_until = text;
	bool after_space = true, in_value = false, starts_value = false;
	ucs4_t c, previous = 0;

	for (int size; length; text += size, length -= (size_t)size) {
		bool quoted = text < quoted_until;

		size = u8_mbtoucr(&c, text, length);
		if (size < 0 || !c)
			return fail(parser, "this line is not UTF-8 text; save the file as UTF-8");
		if (is_unseen(c))
			continue;
		if ((c == '#' || c == ';') && after_space && !quoted)
			break;

		after_space = uc_is_property_white_space(c);
		if (!after_space && c < ' ')
			return fail(parser, "this line has a control character");
		if (in_value && !quoted && is_quote(c) &&
		    (c == '"' || starts_value || previous == '='))
			quoted_until = skip_quoted(text, text + length, starts_value);
		if (!after_space)
			starts_value = !in_value && (c == '=' || c == ':');
		in_value |= starts_value;

		if (after_space && parts_numbers(line, c, text + size))
			buffer_append_string(line, "  ");
		else if (after_space)
			buffer_append(line, " ", line->length > 0);
		else if (c == ';')
			buffer_append(line, &(char){ HIDDEN_SEMICOLON }, 1);
		else
			buffer_append(line, (const char *)text, (size_t)size);
		previous = after_space ? previous : c;
	}

	while (line->length && line->data[line->length - 1] == ' ')
		line->data[--line->length] = '\0';
	return true;
}

static bool check_line(struct parser *parser, const struct buffer *line, int size)
{
	char cause[64];

	if (line->length && line->data[0] != '[' && !strpbrk(line->data, "=:"))
		return fail(parser, "expected \"key = value\" or \"[section]\"");
	if (line->data[0] == '[' && strchr(line->data, ']') != line->data + line->length - 1)
		return fail(parser, "a section header must be alone on its line, and end with ]");
	if (line->length + 2 < (size_t)size)
		return true;

	tm16_format(cause, sizeof(cause), "a setting may be at most %d bytes long", size - 3);
	return fail(parser, cause);
}

static char *read_line(char *out, int size, void *data)
{
	struct parser *parser = data;
	const char *start = parser->next, *end = start;
	struct buffer line = { 0 };

	if (parser->failed || (start >= parser->end && !parser->after_header))
		return NULL;
	if (parser->after_header)
		return memcpy(out, "-=", sizeof("-="));

	while (end < parser->end && *end != '\r' && *end != '\n')
		end++;
	parser->next = end + (end[0] == '\r' && end[1] == '\n' ? 2 : 1);
	parser->origin.line++;

	buffer_append(&line, "", 0);

	bool good = clean_line(parser, (const uint8_t *)start, (size_t)(end - start), &line) &&
		    check_line(parser, &line, size);

	parser->after_header = line.data[0] == '[';
	parser->bad_header = parser->after_header && !good;
	parser->last->is_damaged |= !parser->after_header && !good;
	tm16_format(out, (size_t)size, "%s", good ? line.data : parser->bad_header ? "[]" : "");
	buffer_free(&line);
	return out;
}

static char *copy_value(const char *value)
{
	const uint8_t *start = (const uint8_t *)value, *end = start + strlen(value);
	ucs4_t first = 0, last = 0;
	const uint8_t *inner = u8_next(&first, start), *inner_end = u8_prev(&last, end, start);

	if (is_quote(first) && is_quote(last) && inner <= inner_end) {
		start = inner;
		end = inner_end;
	}

	char *copy = must(strndup((const char *)start, (size_t)(end - start)));

	for (char *hidden = copy; (hidden = strchr(hidden, HIDDEN_SEMICOLON));)
		*hidden = ';';
	return copy;
}

static void add_section(struct parser *parser, const char *title)
{
	struct section *section = must(calloc(1, sizeof(*section)));

	section->title = copy_value(title + strspn(title, " "));
	section->origin = parser->origin;
	section->has_bad_header = parser->bad_header;
	*(parser->last ? &parser->last->next : &parser->first) = section;
	parser->last = section;
	if (++parser->section_count > SECTIONS_MAX)
		give_up(parser, "too many sections");
}

static int on_setting(void *data, const char *title, const char *key, const char *value)
{
	struct parser *parser = data;
	struct section *section = parser->last;
	int earlier = section_find(section, key);
	char cause[256];

	if (parser->after_header) {
		parser->after_header = false;
		add_section(parser, title);
	} else if (earlier >= 0) {
		tm16_format(cause, sizeof(cause), "%s is already set on line %u", key,
			    section->origins[earlier].line);
		fail(parser, cause);
	} else if (section->count == TM16_SETTINGS_MAX) {
		give_up(parser, "too many settings in one section");
	} else {
		section->settings[section->count] =
			(struct tm16_setting){ must(strdup(key)), copy_value(value) };
		section->origins[section->count++] = parser->origin;
	}
	return !parser->failed;
}

struct section *inifile_parse(const char *file, struct buffer *text, struct config_error *error)
{
	struct parser parser = { .origin = { file, 1 }, .error = error };

	add_section(&parser, "");
	if (text_decode(text))
		give_up(&parser, "the file starts as UTF-16 or UTF-32, but is neither");

	parser.origin.line = 0;
	parser.next = text->data;
	parser.end = text->data + text->length;
	if (ini_parse_stream(read_line, &parser, on_setting, &parser) && !parser.failed)
		give_up(&parser, "the file cannot be read as \"key = value\" lines");
	if (!parser.failed)
		return parser.first;

	inifile_free(parser.first);
	return NULL;
}

void inifile_free(struct section *sections)
{
	while (sections) {
		struct section *section = sections;

		sections = section->next;
		for (size_t i = 0; i < section->count; i++) {
			free((char *)section->settings[i].key);
			free((char *)section->settings[i].value);
		}
		free(section->title);
		free(section);
	}
}
