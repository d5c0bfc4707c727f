/*
 * The quick way to find the lights beside the digits, all at once.
 *
 * The first round lights every unused output, and has the lights named. Each later round lights
 * half of the outputs that each light may still be on. The last round is a parity check: it lights
 * the outputs that were lit an odd number of times, and so contradicts any one wrong answer.
 *
 * Some pins are a GRID in one mode and a SEG in another. The outputs that only a mode with fewer
 * grids has are tried along with a round, where they may show a new light.
 */
#include "identify/lights.h"

#define AGAIN "Let us look again. If your answers were right, type other."

struct rounds {
	struct wizard *wizard;
	struct lights lights;
	/* The digits' outputs, those and all lit since, and those lit an odd number of times. */
	struct pattern digits, tried, odd;
	/* The mode that has every candidate, and the last mode whose own outputs were tried. */
	unsigned int home, lowest;
	unsigned int mark, done;
};

static unsigned int halvings(unsigned int count)
{
	unsigned int steps = 0;

	while (1U << steps < count)
		steps++;
	return steps;
}

/* How many rounds the lights still need, now or at worst after `next`. */
static unsigned int rounds_needed(const struct lights *lights, const struct pattern *next)
{
	unsigned int most = 0;

	for (unsigned int i = 0; i < lights->count; i++) {
		struct pattern dark = lights->list[i].candidates;

		if (next)
			pattern_remove(&dark, next);
		if (pattern_count(&dark) > most)
			most = pattern_count(&dark);
	}
	return halvings(most);
}

/* Half of each light's candidates, or as many of them as the mode has. */
static struct pattern pattern_of_halves(const struct rounds *rounds, unsigned int grids)
{
	struct pattern mode = pattern_of_everything(rounds->wizard, grids), halves = { grids };

	for (unsigned int i = 0; i < rounds->lights.count; i++) {
		struct pattern left = rounds->lights.list[i].candidates;
		unsigned int half = pattern_count(&left) / 2;

		pattern_keep(&left, &mode);
		while (half--)
			pattern_add(&halves, pattern_take_first(&left));
	}
	return halves;
}

/* The untried outputs of the next mode that the panel may be wired for, or a mode of 0 grids. */
static struct pattern pattern_of_untried(const struct rounds *rounds)
{
	unsigned int least = number_field(rounds->wizard->chip, "min_grids");

	for (unsigned int grids = rounds->lowest - 1; grids >= least; grids--) {
		struct pattern mode = pattern_of_everything(rounds->wizard, grids);
		bool possible = pattern_holds(&mode, &rounds->digits);

		for (unsigned int i = 0; i < rounds->lights.count; i++) {
			struct pattern left = rounds->lights.list[i].candidates;

			pattern_keep(&left, &mode);
			possible = possible && pattern_count(&left);
		}
		pattern_remove(&mode, &rounds->tried);
		if (possible && pattern_count(&mode))
			return mode;
	}
	return (struct pattern){ 0 };
}

/* `untried` is the part of the pattern where a new light may be, or NULL. */
static bool play_round(struct rounds *rounds, struct pattern pattern, const struct pattern *untried)
{
	struct lights *lights = &rounds->lights;
	unsigned int known = lights->count;

	if (untried) {
		pattern_toggle(&pattern, untried);
		pattern_toggle(&rounds->tried, untried);
		rounds->lowest = untried->grids;
	}
	if (!ask_lights(rounds->wizard, lights, &pattern, untried, rounds->mark))
		return false;
	rounds->done += known > 0;
	pattern_toggle(&rounds->odd, &pattern);
	if (lights->count > known)
		rounds->home = pattern.grids;

	struct pattern home = pattern_of_everything(rounds->wizard, rounds->home);

	for (unsigned int i = 0; i < lights->count; i++) {
		struct light *light = &lights->list[i];

		if (i >= known && untried)
			light->candidates = *untried;
		else if (light->seen)
			pattern_keep(&light->candidates, &pattern);
		else
			pattern_remove(&light->candidates, &pattern);
		pattern_keep(&light->candidates, &home);
		if (!pattern_count(&light->candidates))
			dialog_rewind(&rounds->wizard->dialog, rounds->mark,
				      "The answers about %s fit no pin of the chip. " AGAIN,
				      light->name);
	}
	return dialog_goes_on(&rounds->wizard->dialog);
}

/* The parity check follows the rounds that are `needed`. Naming the lights is not counted. */
static void show_progress(const struct rounds *rounds, unsigned int needed)
{
	dialog_progress(&rounds->wizard->dialog, STEP_LIGHTS, rounds->done + 1,
			rounds->lights.count ? rounds->done + needed + 1 : 0);
}

static bool narrow_down(struct rounds *rounds)
{
	for (;;) {
		struct pattern untried = pattern_of_untried(rounds);
		struct pattern along = pattern_of_halves(rounds, untried.grids);
		unsigned int needed = rounds_needed(&rounds->lights, NULL);
		bool costs_nothing = rounds_needed(&rounds->lights, &along) < needed;

		if (!needed && !untried.grids)
			return true;
		show_progress(rounds, needed ? needed : 1);

		bool goes_on =
			untried.grids && (!needed || costs_nothing)
				? play_round(rounds, along, &untried)
				: play_round(rounds, pattern_of_halves(rounds, rounds->home), NULL);

		if (!goes_on)
			return false;
	}
}

static bool check_parity(struct rounds *rounds)
{
	struct pattern odd = pattern_of_everything(rounds->wizard, rounds->home);

	pattern_keep(&odd, &rounds->odd);
	show_progress(rounds, 0);
	return play_round(rounds, odd, NULL);
}

static void note_findings(struct rounds *rounds)
{
	struct findings *found = &rounds->wizard->found;
	struct light *list = rounds->lights.list;

	for (unsigned int i = 0; i < rounds->lights.count; i++) {
		*list[i].slot = pattern_take_first(&list[i].candidates);
		for (unsigned int j = 0; j < i; j++) {
			if (list[i].slot->grid != list[j].slot->grid ||
			    list[i].slot->seg != list[j].slot->seg)
				continue;
			if (list[j].slot == &found->colon[0] && list[i].slot == &found->colon[1])
				found->colon_count = 1;
			else
				dialog_rewind(&rounds->wizard->dialog, rounds->mark,
					      "%s and %s always lit together. If they are one "
					      "light, give it one name. " AGAIN,
					      list[j].name, list[i].name);
		}
	}
}

/* No answer can contradict a light that was never named, so the person must check. */
static void list_findings(const struct wizard *wizard)
{
	const struct findings *found = &wizard->found;

	dialog_say(&wizard->dialog, "\nLights beside the digits:%s",
		   found->colon_count ? " colon"
		   : found->led_count ? ""
				      : " none");
	for (unsigned int i = 0; i < found->led_count; i++)
		dialog_say(&wizard->dialog, " %s", found->leds[i].name);
	dialog_say(&wizard->dialog, ". If one is missing, go back with u.\n");
}

bool find_lights_in_rounds(struct wizard *wizard)
{
	struct findings before = wizard->found;
	struct rounds rounds = {
		.wizard = wizard,
		.digits = pattern_of_findings(wizard),
		.tried = pattern_of_findings(wizard),
		.lowest = wizard->dialog.grids + 1,
		.mark = wizard->dialog.used,
	};

	if (!narrow_down(&rounds) || (rounds.lights.count && !check_parity(&rounds))) {
		wizard->found = before;
		return false;
	}
	note_findings(&rounds);
	list_findings(wizard);
	return true;
}
