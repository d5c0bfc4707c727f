#include "base/input.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "base/decoder.h"
#include "base/output.h"
#include "terminal/escapes.h"

#define MAX_LINE_BYTES 16384
#define READ_BYTES 65536
#define BYTE_ORDER_MARK "\xef\xbb\xbf"
#define NO_BREAK_SPACE "\xc2\xa0"
/* Programs often print an empty line right after a value. That must not blank the display. */
#define TRAILING_NS (500 * NS_PER_MS)

struct line {
	char bytes[MAX_LINE_BYTES + 1];
	size_t length;
	bool too_long, has_nul;
};

struct input {
	input_handler *handle;
	void *data;
	bool stopped;
	struct decoder decoder;
	struct line line;
	unsigned long line_count;
	/* A CR has just ended a line, so an LF ends no other. */
	bool after_cr;
	unsigned long held_empty_lines;
	uint64_t trailing_until;
};

static bool starts_with(const char *text, const char *start)
{
	return strncmp(text, start, strlen(start)) == 0;
}

/* Drops what is no part of the text. */
static void clean(struct line *line)
{
	const size_t mark = strlen(BYTE_ORDER_MARK);

	line->bytes[line->length] = '\0';
	if (starts_with(line->bytes, BYTE_ORDER_MARK))
		memmove(line->bytes, line->bytes + mark, line->length - mark + 1);
	tm16_strip_escapes(line->bytes);
	line->length = strlen(line->bytes);
}

/* Cleans a copy, since a code at the end of a line so far may act on what is still to come. */
static bool has_value(const struct line *line)
{
	struct line copy = *line;
	const char *at = copy.bytes;

	clean(&copy);
	while (starts_with(at += strspn(at, " \t\v\f"), NO_BREAK_SPACE))
		at += strlen(NO_BREAK_SPACE);
	return *at || line->too_long || line->has_nul;
}

static json_t *line_text(const struct input *input)
{
	const struct line *line = &input->line;

	if (line->too_long) {
		complain("line %lu is longer than %d bytes", input->line_count, MAX_LINE_BYTES);
		return NULL;
	}

	json_t *text = line->has_nul ? NULL : json_string(line->bytes);

	if (!text)
		complain("line %lu is not valid %s text", input->line_count,
			 decoder_name(&input->decoder));
	return text;
}

static void send_empty_lines(struct input *input)
{
	for (; input->held_empty_lines && !input->stopped; input->held_empty_lines--)
		input->stopped = !input->handle(input->data, json_string(""));
}

static void send_value(struct input *input)
{
	send_empty_lines(input);
	if (!input->stopped)
		input->stopped = !input->handle(input->data, line_text(input));
	/* Counted from now, so that a slow daemon cannot make the next line seem late. */
	input->trailing_until = tm16_clock_now() + TRAILING_NS;
}

/* Ends the text before a CR, an LF, a redraw or the end. Returns whether it counts as a line. */
static bool end_piece(struct input *input, bool even_if_empty)
{
	struct line *line = &input->line;
	bool is_value = has_value(line), is_line = is_value || even_if_empty;

	clean(line);
	input->line_count += is_line;
	if (is_value)
		send_value(input);
	else
		input->held_empty_lines += is_line;
	line->length = 0;
	line->too_long = line->has_nul = false;
	return is_line;
}

static void add_bytes(struct input *input, const uint8_t *bytes, size_t count)
{
	struct line *line = &input->line;

	for (size_t i = 0; i < count; i++) {
		bool after_cr = input->after_cr;

		input->after_cr = false;
		if (bytes[i] == '\r')
			input->after_cr = end_piece(input, false);
		else if (bytes[i] == '\n')
			end_piece(input, !after_cr);
		else if (!bytes[i])
			line->has_nul = true;
		else if (line->length < MAX_LINE_BYTES)
			line->bytes[line->length++] = (char)bytes[i];
		else
			line->too_long = true;

		line->bytes[line->length] = '\0';
		if (tm16_ends_in_redraw(line->bytes))
			input->after_cr = end_piece(input, false);
	}
}

/* Empty lines at the end of a read blank the display only if they came by themselves. */
static void settle_empty_lines(struct input *input)
{
	if (tm16_clock_now() >= input->trailing_until)
		send_empty_lines(input);
	else if (!has_value(&input->line))
		input->held_empty_lines = 0;
}

bool input_read_lines(input_handler *handle, void *data)
{
	struct input input = { .handle = handle, .data = data };
	uint8_t bytes[READ_BYTES], utf8[DECODED_MAX];
	ssize_t count;

	while (!input.stopped && (count = read(STDIN_FILENO, bytes, sizeof(bytes)))) {
		if (count < 0 && errno != EINTR) {
			complain("cannot read standard input: %s", strerror(errno));
			return false;
		}
		for (ssize_t i = 0; i < count; i++)
			add_bytes(&input, utf8, decoder_put(&input.decoder, bytes[i], utf8));
		add_bytes(&input, utf8, decoder_flush(&input.decoder, utf8));
		settle_empty_lines(&input);
	}

	add_bytes(&input, utf8, decoder_finish(&input.decoder, utf8));
	clean(&input.line);
	end_piece(&input, input.line.length > 0);
	settle_empty_lines(&input);
	return true;
}
