#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "ops/ops.h"
#include "screen/content.h"
#include "trial.h"

#define SEEDS 1000
#define MIDNIGHT (UINT64_C(1774742400) * NS_PER_S)
#define SPEED 4

struct trial trial;

/* Of the still pictures that have a number. */
static struct tally {
	unsigned pictures, digits;
} tallies[FACE_KINDS];

/* All calls into the daemon are from here to draw(). */
static struct display_config config = { .scroll_speed = SPEED, .scroll_pause = 1 };
static struct content *content;
static struct head_start head_start;
static uint64_t shown_at;

static struct view get_view(void)
{
	return (struct view){ &config.panel.wiring,
			      { trial.now, MIDNIGHT + trial.now },
			      trial.now - shown_at,
			      head_start };
}

int forget(void **state)
{
	content_free(content);
	content = NULL;
	head_start = (struct head_start){ 0 };
	return 0;
}

bool send_request(const char *name, const char *json)
{
	const struct argument *lists[ARGUMENT_LISTS_MAX];
	struct refusal refusal = { 0 };
	struct view view = get_view();
	struct draft draft = { &config, view.now, content, &refusal, view };
	const struct operation *operation = operation_find(name, &refusal);
	json_t *args = json_loads(json, 0, NULL);
	struct content *next = NULL;

	tm16_format(trial.request, sizeof(trial.request), "%s %s", name, json);
	operation_get_arguments(operation, lists);
	if (!args || !args_check(args, lists, &refusal))
		fail_msg("%s: %s", trial.request, refusal.message);
	else
		next = content_new(content_kind_find(operation->name), args, &draft);
	json_decref(args);
	if (!next)
		return false;

	if (content)
		head_start = content_take_over(next, content, &view);
	content_free(content);
	content = next;
	shown_at = trial.now;
	return true;
}

/* Returns when the picture next changes. */
static uint64_t draw(uint8_t *ram)
{
	struct view view = get_view();
	struct picture picture;

	content_draw(content, &view, &picture);
	memcpy(ram, picture.ram, TM16_RAM_MAX);
	return picture.changes_at;
}

void report(const char *fault)
{
	/* cmocka would cut a message of this length short. */
	fprintf(stderr, "wiring: %s\n", trial.wiring.settings);
	fail_msg("seed %u: %s\nrequest: %s\npicture: \"%s\", RAM %s", trial.number, fault,
		 trial.request, trial.reading, hex_of_bytes(trial.ram, TM16_RAM_MAX));
}

static void see(const uint8_t *ram, uint64_t duration)
{
	struct tally *tally = &tallies[trial.wiring.face.kind];
	unsigned count;

	if (memcmp(ram, trial.ram, TM16_RAM_MAX) != 0) {
		memcpy(trial.ram, ram, TM16_RAM_MAX);
		reader_read(&trial.wiring.face, ram, trial.reading);
		trial.stood = trial.misled = 0;
	}

	trial.misled = was_sent(&trial.sent, trial.reading, &count) ? 0 : trial.misled + duration;
	if (trial.misled > trial.step)
		report("a still picture has a number that was not sent");

	if (count && trial.stood <= trial.step && trial.stood + duration > trial.step) {
		tally->pictures++;
		for (unsigned digit = 0; digit < 10; digit++)
			tally->digits |=
				strchr(trial.reading, (int)('0' + digit)) ? 1U << digit : 0;
	}
	trial.stood += duration;
	trial.now += duration;
}

void look(uint64_t until)
{
	uint8_t ram[TM16_RAM_MAX];
	uint64_t changes_at = draw(ram);

	if (changes_at <= trial.now)
		report("the next change is not in the future");
	see(ram, min_u64(changes_at, until) - trial.now);
}

void watch(uint64_t duration)
{
	for (uint64_t until = trial.now + duration; trial.now < until;)
		look(until);
}

void draw_with_library(const char *text)
{
	struct tm16_frame frame = { 0 };
	struct tm16_error error;

	APPEND(trial.request, "tm16_panel_draw_text(\"%s\")", text);
	if (tm16_panel_draw_text(&config.panel, text, &frame, &error) == 0)
		see(frame.ram, NS_PER_S);
}

uint64_t pass_of(size_t length)
{
	const struct face *face = &trial.wiring.face;

	return ((length + 2) * (face->kind == FACE_MATRIX ? 4 : 1) + face->cells) * trial.step +
	       2 * NS_PER_S;
}

unsigned roll(unsigned limit)
{
	return pick(&trial.seed, limit);
}

void run_trials(void **state)
{
	void (*const *try_one)(void) = *state;
	const char *given = getenv("TM16_SEEDS");
	unsigned seeds = given ? (unsigned)strtoul(given, NULL, 10) : SEEDS;

	memset(tallies, 0, sizeof(tallies));
	for (unsigned number = 0; number < seeds; number++) {
		forget(NULL);
		trial = (struct trial){ number, number * UINT64_C(0x9e3779b97f4a7c15),
					.step = NS_PER_S / SPEED };
		trial.now = shown_at = roll(86400) * NS_PER_S;
		make_wiring(&trial.wiring, &trial.seed);
		config.panel = *panel_of(trial.wiring.settings);
		(*try_one)();
	}

	for (unsigned kind = 0; kind < FACE_KINDS; kind++) {
		assert_in_range(tallies[kind].pictures, seeds / 50 + 1, UINT32_MAX);
		assert_int_equal(tallies[kind].digits, BIT(10) - 1);
	}
}
