/* Tells JSON that went wrong from text, and says what went wrong. */
#include <ctype.h>

#include "ops/payload-private.h"

#define WORD_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_"

/* Returns the bytes of the quotation mark that the text starts with, or 0. */
static size_t quote_length(const char *text)
{
	static const char *const quotes[] = { "\"", "'", "`", "´", "‘", "’", "‚", "“",
					      "”",  "„", "«", "»", "′", "″", "＂" };

	for (size_t i = 0; i < ARRAY_SIZE(quotes); i++) {
		if (strncmp(text, quotes[i], strlen(quotes[i])) == 0)
			return strlen(quotes[i]);
	}
	return 0;
}

/* Shells and encoders escape quotes, or double them. */
static const char *skip_quotes(const char *text)
{
	for (;;) {
		const char *quote = text + strspn(text, "\\");

		if (!quote_length(quote))
			return text;
		text = quote + quote_length(quote);
	}
}

static const char *find_quote(const char *text)
{
	while (*text && !quote_length(text))
		text++;
	return text;
}

/* Returns what follows the name of an argument at the start of the text, or NULL. */
static const char *after_argument(const struct operation *operation, const char *text)
{
	size_t length = strspn(text, WORD_CHARACTERS);
	char name[32] = "";

	for (size_t i = 0; i < length && i + 1 < sizeof(name); i++)
		name[i] = (char)tolower((unsigned char)text[i]);
	return operation_find_argument(operation, name) ? text + length : NULL;
}

static bool ends_name(const char *text)
{
	return skip_quotes(text) != text && *skip_space(skip_quotes(text)) == ':';
}

bool mistake_is_arguments(const struct operation *operation, const char *text)
{
	const char *start = skip_space(text), *brace = skip_space(skip_quotes(start));
	const char *rest = brace == start ? NULL : after_argument(operation, brace);

	if (rest)
		return ends_name(rest);

	if (*brace == '[' || *brace == '@')
		brace = skip_space(brace + 1);
	if (*brace != '{')
		return false;

	const char *inside = brace + strspn(brace, "{ \t\r\n"), *name = skip_quotes(inside);

	if (name != inside && ends_name(find_quote(name)))
		return true;

	rest = after_argument(operation, name);
	if (!rest)
		return false;

	rest = skip_space(rest);
	return *rest == ':' || *rest == '=' || skip_quotes(rest) != rest;
}

bool mistake_is_json(const char *text)
{
	const char *start = skip_space(text), *inside = skip_quotes(start);

	if (*start == '"' || *inside == '{' || *inside == '[')
		return true;
	if (inside == start)
		return false;

	/* An apostrophe may start a word, so only a pair of quotes counts. */
	for (const char *at = find_quote(inside); *at; at = find_quote(at)) {
		at += quote_length(at);
		if (!*skip_space(at))
			return true;
	}
	return false;
}

bool mistake_is_harmless_list(const char *text)
{
	const char *end = strchr(text, ']');

	return *skip_space(text) == '[' && end && !*skip_space(end + 1) && !*find_quote(text);
}

static bool is_one_of(const char *word, size_t length, const char *const *words)
{
	for (; *words; words++) {
		if (strlen(*words) == length && strncmp(word, *words, length) == 0)
			return true;
	}
	return false;
}

/* Returns what follows a JSON string, or NULL if it has no end. */
static const char *after_string(const char *text)
{
	for (text++; *text && *text != '"'; text++)
		text += text[0] == '\\' && text[1];
	return *text ? text + 1 : NULL;
}

/* Looks at what stands outside a string. */
static const char *hint_at(const char *at)
{
	static const char *const json_words[] = { "true", "false", "null", NULL };
	static const char *const python_words[] = { "True", "False", "None", NULL };
	size_t word = strspn(at, WORD_CHARACTERS);

	if (*at == '\'')
		return "JSON needs double quotes, not single quotes";
	if (quote_length(at))
		return "JSON needs straight double quotes, not curly quotes or others";
	if (*at == '\\')
		return "leave out the backslashes before the quotes";
	if (*at == ',' && (*skip_space(at + 1) == '}' || *skip_space(at + 1) == ']'))
		return "leave out the trailing comma";
	if (*at == '=')
		return "a colon goes between a name and its value";
	if (is_one_of(at, word, python_words))
		return "JSON spells these true, false and null";
	if (isalpha((unsigned char)*at) && !is_one_of(at, word, json_words))
		return "double quotes are missing around a name or a text, or the shell took them";
	return NULL;
}

static const char *hint_inside(const char *at)
{
	while (at && *at) {
		size_t word = strspn(at, WORD_CHARACTERS);
		const char *hint = *at == '"' ? NULL : hint_at(at);

		if (hint)
			return hint;
		at = *at == '"' ? after_string(at) : at + (word ? word : 1);
	}
	return at ? "" : "a straight double quote is missing at the end of a text";
}

const char *mistake_hint(const char *text)
{
	const char *start = skip_space(text), *inside = skip_space(skip_quotes(start));

	if (inside != start && *inside == '{' && *start == '"' && strstr(inside, "\\\""))
		return "the JSON is encoded twice: send the object, not a string that holds it";
	if (inside != start && (*inside == '{' || *inside == '['))
		return "the shell's quotes were left on; in Windows cmd, write "
		       "\"{\\\"name\\\": \\\"value\\\"}\"";
	if (inside != start && ends_name(find_quote(inside)))
		return "the braces around the arguments are missing";
	if (*start == '@')
		return "leave out the @; in PowerShell, pass the table through ConvertTo-Json";
	if (*start == '[' && *skip_space(start + 1) == '{')
		return "send one object, not a list";
	return hint_inside(start);
}
