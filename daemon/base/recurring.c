#include <ctype.h>
#include <string.h>

#include "base/recurring.h"

#define KINDS_MAX 32
#define KEY_SIZE 128
/* Three each way. */
#define CHANGES_LOGGED 6
#define FIRST_SUMMARY_NS (600 * NS_PER_S)
#define NEXT_SUMMARY_NS (3600 * NS_PER_S)

struct kind {
	char key[KEY_SIZE];
	/* An entry that has logged nothing is free. */
	unsigned logged;
	int priority;
	uint64_t held, due;
	/* Short enough to leave room for the count. */
	char last[LOG_MESSAGE_SIZE - 128];
};

/* The last entry takes all that finds no room. */
static struct kind kinds[KINDS_MAX + 1];

static struct kind *find_kind(const char *key)
{
	struct kind *vacant = &kinds[KINDS_MAX];

	for (size_t i = KINDS_MAX; i--;) {
		if (!kinds[i].logged)
			vacant = &kinds[i];
		else if (strcmp(kinds[i].key, key) == 0)
			return &kinds[i];
	}
	return vacant;
}

static void note(uint64_t now, const char *key, unsigned allowed, int priority, const char *message)
{
	struct kind *kind = find_kind(key);

	if (!kind->logged) {
		tm16_format(kind->key, sizeof(kind->key), "%s", key);
		kind->due = now + FIRST_SUMMARY_NS;
	}
	if (kind->logged < allowed) {
		kind->logged++;
		log_line(priority, "%s", message);
		return;
	}

	kind->held++;
	kind->priority = priority;
	tm16_phrase(kind->last, sizeof(kind->last), "%s", message);
}

static void make_key(char key[KEY_SIZE], const char *message)
{
	bool quoted = false;
	size_t length = 0;

	for (const char *at = message; *at && length < KEY_SIZE - 1; at++) {
		if (quoted && at[0] == '\\' && at[1])
			at++;
		else if (*at == '"')
			quoted = !quoted;
		else if (!quoted && isascii(*at) && !isdigit((unsigned char)*at))
			key[length++] = *at;
	}
	key[length] = '\0';
}

void log_recurring(uint64_t now, const char *format, ...)
{
	char message[LOG_MESSAGE_SIZE], key[KEY_SIZE];
	va_list args;

	va_start(args, format);
	tm16_vphrase(message, sizeof(message), format, args);
	va_end(args);
	make_key(key, message);
	note(now, key, 1, LOG_WARNING, message);
}

void log_change(uint64_t now, const char *subject, int priority, const char *format, ...)
{
	char message[LOG_MESSAGE_SIZE];
	va_list args;

	va_start(args, format);
	tm16_vphrase(message, sizeof(message), format, args);
	va_end(args);
	note(now, subject, CHANGES_LOGGED, priority, message);
}

void log_summarise(uint64_t now)
{
	for (struct kind *kind = kinds; kind <= &kinds[KINDS_MAX]; kind++) {
		if (!kind->logged || now < kind->due)
			continue;

		if (kind->held)
			log_line(kind->priority, "%ju more %s, the last: %s", (uintmax_t)kind->held,
				 kind == &kinds[KINDS_MAX] ? "of various kinds" : "like this",
				 kind->last);
		if (!kind->held || now == UINT64_MAX)
			kind->logged = 0;
		kind->held = 0;
		kind->due += NEXT_SUMMARY_NS;
	}
}
