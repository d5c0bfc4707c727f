/* No still picture reads as a number that was not sent. TM16_SEEDS sets how many cases run. */
#include <stdlib.h>
#include <string.h>

#include "trial.h"

#define BLINK (NS_PER_S / 2)

static const char *pick_align(void)
{
	static const char *const aligns[] = { "", ",\"align\":\"left\"", ",\"align\":\"right\"",
					      ",\"align\":\"center\"" };

	return PICK(&trial.seed, aligns);
}

static void texts(void)
{
	static const char *const overflows[] = { "scroll", "scroll", "clip", "error" };
	static const unsigned speeds[] = { 1, 4, 10 };
	const char *overflow = PICK(&trial.seed, overflows);
	unsigned speed = PICK(&trial.seed, speeds);
	struct phrase phrase = { 0 };
	char json[256] = "";

	trial.step = NS_PER_S / speed;
	add_text(&phrase, &trial.sent, &trial.seed, strcmp(overflow, "clip") == 0);
	APPEND(json, "{\"text\":\"%s\",\"overflow\":\"%s\",\"speed\":%u%s}", phrase.text, overflow,
	       speed, pick_align());
	if (send_request(roll(4) ? "text" : "notify", json))
		watch(2 * pass_of(strlen(phrase.text)));
}

static void numbers(void)
{
	struct phrase value = { 0 }, unit = { 0 };
	char json[256] = "";

	add_decimal(&value, &trial.sent, &trial.seed, true);
	if (roll(3))
		add_unit(roll(2) ? &unit : &value, &trial.sent, &trial.seed);
	APPEND(json, "{\"value\":\"%s\"%s", value.text, pick_align());
	if (unit.text[0])
		APPEND(json, ",\"unit\":\"%s\"", unit.text);
	if (!roll(3))
		APPEND(json, ",\"decimals\":%u", roll(5));
	APPEND(json, ",\"pad\":%s}", roll(4) ? "false" : "true");
	if (!send_request("number", json))
		report("it was refused");
	watch(NS_PER_S);
}

static void note_time(const char *form, unsigned a, unsigned b, unsigned c)
{
	const unsigned fields[] = { a, b, c };
	char number[PHRASE_SIZE] = "";

	for (; *form; form++) {
		if (strchr("HMS", *form))
			APPEND(number, "%02u", fields[*form == 'H' ? 0 : *form == 'M' ? 1 : 2]);
		else
			APPEND(number, "%c", *form);
	}
	note_number(&trial.sent, number);
}

static void clocks(void)
{
	/* The format, its number, and that number while the tick has its marks dark. */
	static const char *const formats[][3] = {
		{ "%H:%M", "H:M", "HM" }, { "%H.%M", "H.M", "HM" }, { "%k:%M", "H:M", "HM" },
		{ "%T", "H:M:S", "HMS" }, { "%M:%S", "M:S", "MS" }, { "%H%M", "HM", "HM" },
		{ "%Ss", "S", "S" },
	};
	const char *const *format = PICK(&trial.seed, formats);
	bool ticks = roll(2);
	char json[256] = "";

	APPEND(json, "{\"format\":\"%s\",\"tick\":%s}", format[0], ticks ? "true" : "false");
	if (!send_request("clock", json))
		return;

	for (unsigned half = 0; half < 16; half++) {
		unsigned time = (unsigned)(trial.now / NS_PER_S % 86400);
		unsigned hours = time / 3600, minutes = time / 60 % 60, seconds = time % 60;

		trial.sent = (struct sent){ 0 };
		note_word(&trial.sent, strchr(format[0], 's') ? "s" : "");
		note_time(format[1], hours, minutes, seconds);
		if (ticks && half % 2) {
			note_time(format[2], hours, minutes, seconds);
			/* On a matrix the dark mark leaves a gap. */
			for (const char *at = format[2];
			     trial.wiring.face.kind == FACE_MATRIX && *at; at++)
				note_time((char[]){ *at, '\0' }, hours, minutes, seconds);
		}
		watch(NS_PER_S / 2);
	}
}

static void countdowns(void)
{
	static const unsigned limits[] = { 100, 3700, 40000, 3000000 };
	unsigned left = 1 + roll(PICK(&trial.seed, limits));
	char json[256] = "";

	APPEND(json, "{\"seconds\":%u}", left);
	if (!send_request("countdown", json))
		report("it was refused");

	for (unsigned i = 0; i<4; i++, left -= left> 0) {
		unsigned hours = left / 3600, minutes = left / 60 % 60;

		/* Where room is short it shows "1h30", "25h", "2d", "90" or "2'". */
		trial.sent = (struct sent){ 0 };
		note_time(hours ? "H:M:S" : "M:S", hours, minutes, left % 60);
		note_time("H", hours ? hours : left, 0, 0);
		note_time("H", minutes, 0, 0);
		if (hours >= 24)
			note_time("H", hours / 24, 0, 0);
		watch(NS_PER_S);
	}
}

static void animations(void)
{
	struct sent sent[2] = { 0 };
	struct phrase frames[2] = { 0 };
	char json[256] = "";

	add_text(&frames[0], &sent[0], &trial.seed, false);
	APPEND(frames[1].text, "%u", roll(100));
	note_number(&sent[1], frames[1].text);
	APPEND(json, "{\"frames\":[\"%s\",\"%s\"],\"interval\":1}", frames[0].text, frames[1].text);
	if (!send_request("animate", json))
		return;

	for (unsigned i = 0; i < 4; i++) {
		trial.sent = sent[i % 2];
		watch(NS_PER_S);
	}
}

static void library_texts(void)
{
	struct phrase phrase = { 0 };

	add_text(&phrase, &trial.sent, &trial.seed, false);
	draw_with_library(phrase.text);
}

/* Only its last digit is a 7, so that the viewer can tell when that is in view. */
static struct phrase next_value(unsigned length, bool has_point)
{
	struct phrase value = { 0 };

	APPEND(value.text, "%s", roll(8) ? "" : "-");
	for (unsigned i = 0; i < length; i++)
		APPEND(value.text, "%c", "123456890"[roll(i + 1 < length ? 2 : 9)]);
	APPEND(value.text, "%s7", has_point ? "." : "");
	return value;
}

static void streams(void)
{
	static const unsigned periods[] = { 30, 100, 250, 300, 700, 1000 };
	/* No sender keeps time with the steps of a scroll to the nanosecond. */
	uint64_t period = PICK(&trial.seed, periods) * NS_PER_MS + 1, seen_at = trial.now;
	unsigned length = 1 + roll(5), spread = 1 + roll(3);
	bool has_point = roll(2), blinks = !roll(4);
	struct phrase label = { 0 }, unit = { 0 };
	struct sent words = { 0 };

	/* A stream costs as much as many other cases. */
	if (trial.number % 3)
		return;
	if (roll(2))
		add_label(&label, &words, &trial.seed);
	if (roll(2))
		add_unit(&unit, &words, &trial.seed);

	uint64_t pass = pass_of(strlen(label.text) + length + spread + 2 + strlen(unit.text));
	uint64_t patience = blinks ? BLINK : 3 * pass, end = trial.now + patience + pass;

	while (trial.now < end) {
		struct phrase value = next_value(length + roll(spread), has_point);
		char json[256] = "";

		trial.sent = words;
		note_number(&trial.sent, value.text);
		APPEND(json, "{\"text\":\"%s%s%s\",\"blink\":%s}", label.text, value.text,
		       unit.text, blinks ? "true" : "false");
		if (!send_request("text", json))
			report("it was refused");

		for (uint64_t until = trial.now + period; trial.now < until;) {
			look(until);
			if (blinks ? !trial.reading[strspn(trial.reading, " ")]
				   : strchr(trial.reading, '7') != NULL)
				seen_at = trial.now;
			if (trial.now - seen_at > patience)
				report(blinks ? "it does not blink"
					      : "the last digit stays out of view");
		}
	}
}

#define PROPERTY(name)                                                                             \
	{                                                                                          \
#name, run_trials, NULL, NULL, &(void (*)(void))                                   \
		{                                                                                  \
			name                                                                       \
		}                                                                                  \
	}

int main(void)
{
	const struct CMUnitTest tests[] = {
		PROPERTY(texts),      PROPERTY(numbers),    PROPERTY(clocks),
		PROPERTY(countdowns), PROPERTY(animations), PROPERTY(library_texts),
		PROPERTY(streams),
	};

	setenv("TZ", "UTC0", true);
	return cmocka_run_group_tests(tests, NULL, forget);
}
