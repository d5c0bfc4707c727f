/* Asks for a set of digits or of segments. */
#include <ctype.h>
#include <string.h>

#include "identify/private.h"

int parse_segment(const struct segment_names *names, const char **text)
{
	if (**text == '.') {
		++*text;
		return (int)names->dot;
	}
	for (unsigned int i = 0; i <= names->dot; i++) {
		size_t length = strlen(names->list[i].name);

		if (strncasecmp(*text, names->list[i].name, length) == 0) {
			*text += length;
			return (int)i;
		}
	}
	return -1;
}

/* Returns the digit's index, or -1. Below ten digits, "13" can only mean 1 and 3. */
static int parse_digit(unsigned int count, const char **text)
{
	unsigned int number = 0;

	while (isdigit((unsigned char)**text) && number <= count) {
		number = 10 * number + (unsigned int)(*(*text)++ - '0');
		if (count < 10)
			break;
	}
	return number <= count ? (int)number - 1 : -1;
}

uint64_t set_of_all(unsigned int count)
{
	return count < 64 ? (UINT64_C(1) << count) - 1 : UINT64_MAX;
}

/* A list of segments if there are `names`, else of digits. "all" means the first `count`. */
static bool parse_set(const struct answer *answer, const struct segment_names *names,
		      unsigned int count, uint64_t *set)
{
	const char *text = answer->text;

	*set = answer_is(answer, "all") ? set_of_all(count) : 0;
	if (*set || answer_is(answer, "- 0 none nothing"))
		return true;

	while (*(text += strspn(text, " ,\t"))) {
		int index = names ? parse_segment(names, &text) : parse_digit(count, &text);

		if (index < 0)
			return false;
		*set |= UINT64_C(1) << index;
	}
	return *set;
}

bool ask_set(struct wizard *wizard, const struct pattern *pattern, const char *question,
	     const struct segment_names *names, uint64_t *set)
{
	unsigned int count = names ? names->dot : wizard->found.digit_count;
	const struct answer *answer;

	while ((answer = dialog_ask(&wizard->dialog, pattern, question))) {
		if (answer_is(answer, "o other"))
			break;
		if (parse_set(answer, names, count, set))
			return true;
		if (names)
			dialog_reject(&wizard->dialog,
				      "Type letters from the drawing, - for none, or other.");
		else
			dialog_reject(&wizard->dialog,
				      "Type numbers from 1 to %u, all, - for none, or other.",
				      count);
	}
	return false;
}
