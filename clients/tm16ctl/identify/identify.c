#include "identify/identify.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "identify/private.h"

#define SUFFIX ".ini"

/* The rounds check their own answers, but not the colon's place. The middle is no surprise. */
static bool colon_is_off_centre(const struct findings *found)
{
	return found->colon_count && 2 * found->colon_after != found->digit_count;
}

static void find_wiring(struct wizard *wizard)
{
	struct dialog *dialog = &wizard->dialog;
	struct findings *found = &wizard->found;
	struct pattern everything = pattern_of_everything(wizard, dialog->grids);

	dialog_progress(dialog, STEP_DIGITS, 0, 0);
	found->digit_count = dialog_ask_number(
		dialog, &everything, "How many digits are lit, even in part?", MAX_DIGITS,
		"If the panel is dark, check its supply, and the chip and lines in the config.");

	unsigned int mark = dialog->used;
	bool regular = find_regular_digits(wizard);

	dialog_progress(dialog, STEP_SEGMENTS, 0, 0);
	if (!regular) {
		dialog_say(dialog, "\n%s", segment_names(true)->drawing);
		found->fourteen = dialog_confirm(
			dialog, &everything, "Do the digits have diagonals, as drawn here? (y/n)");
		regular = found->fourteen && find_regular_digits(wizard);
	}
	dialog_progress(dialog, STEP_SEGMENTS, 0, 0);
	if (regular && !confirm_test_picture(wizard))
		dialog_rewind(dialog, mark,
			      "Then an answer was wrong. Let us look again. If all were right, "
			      "type other: the wiring is irregular.");

	mark = dialog->used;
	dialog_say(dialog, regular ? "\nNow the unused outputs, for a colon and other lights.\n"
				   : "\nThis panel takes longer: one LED at a time.\n");

	bool quick = regular && find_lights_in_rounds(wizard);

	dialog_progress(dialog, regular ? STEP_LIGHTS : STEP_SEGMENTS, 0, 0);
	if (quick ? !colon_is_off_centre(found) : !find_remaining_leds(wizard, !regular) && regular)
		return;
	while (!confirm_test_picture(wizard) && dialog_goes_on(dialog)) {
		if (dialog_confirm(dialog, &everything,
				   "Search for these LEDs anew? With n, you can type u to go back "
				   "step by step. (y/n)"))
			dialog_rewind(dialog, mark, "Let us look again.");
		else
			dialog_rewind(dialog, dialog->used - 2, "Here is the picture again.");
	}
}

/* Returns 0 or an errno value. Never replaces a file. */
static int save(const struct wizard *wizard, const char *path)
{
	FILE *file = fopen(path, "wx");

	if (!file)
		return errno;
	write_profile(file, wizard);
	if (fclose(file) == 0)
		return 0;

	int error = errno;

	unlink(path);
	return error;
}

/* `path` is tried first unless it is empty, and ends up as the file that was written. */
static bool save_somewhere(struct wizard *wizard, char *path)
{
	struct pattern picture = pattern_of_test_picture(wizard);
	struct dialog *dialog = &wizard->dialog;
	const struct answer *answer;

	dialog_progress(dialog, STEP_SAVING, 0, 0);
	if (*path && dialog_goes_on(dialog)) {
		int error = save(wizard, path);

		if (!error)
			return true;
		fflush(stdout);
		complain("cannot write %s: %s", path, strerror(error));
	}
	while ((answer = dialog_ask(dialog, &picture,
				    "Save it under which name? (NAME for NAME" SUFFIX
				    " here, or a path)"))) {
		bool is_name = tm16_name_is_valid(answer->text);

		if (!is_name && !strchr(answer->text, '/') && !strstr(answer->text, SUFFIX)) {
			dialog_reject(dialog, "A name has " TM16_NAME_RULE ".");
			continue;
		}
		snprintf(path, PATH_MAX, "%s%s", answer->text, is_name ? SUFFIX : "");

		int error = save(wizard, path);

		if (!error)
			return true;
		dialog_reject(dialog, "Cannot write %s: %s.", path, strerror(error));
	}
	return false;
}

static void print_next_step(const struct wizard *wizard, const char *path)
{
	char name[PATH_MAX];

	snprintf(name, sizeof(name), "%s", basename(path));
	name[strcspn(name, ".")] = '\0';

	const char *board = tm16_name_is_valid(name) ? name : "panel";

	fputs("\nSaved ", stdout);
	plain_print(stdout, path);
	printf(". To use it:\n"
	       "  1. Copy it to /etc/tm16d/boards/%s" SUFFIX ",\n     or to boards/%s" SUFFIX
	       " beside the config.\n"
	       "  2. Add \"board = %s\" to [display ",
	       board, board, board);
	plain_print(stdout, field(wizard->description, "name"));
	puts("].\n"
	     "  3. Remove that section's own wiring keys, which would win over the profile's:\n"
	     "     digits, common, digit_order, segment_order, rotate, grids and the like.\n"
	     "  4. Run \"sudo systemctl reload tm16d\", then \"tm16ctl selftest\".");
}

static void interview(struct wizard *wizard, const char *output)
{
	struct dialog *dialog = &wizard->dialog;
	char path[PATH_MAX];
	bool wired, saved;

	puts("This lights patterns and asks what you see. Look at the panel the way up that\n"
	     "it will be read. Type u to take back an answer, or press Ctrl-C to stop.");
	do {
		memset(&wizard->found, 0, sizeof(wizard->found));
		snprintf(path, sizeof(path), "%s", output);
		find_wiring(wizard);
		wired = dialog_goes_on(dialog);
		find_keys(wizard);
		saved = save_somewhere(wizard, path);
	} while (dialog_start_over(dialog));

	if (wired) {
		puts(saved ? "" : "\nNothing was saved. This is the profile so far:\n");
		write_profile(stdout, wizard);
	}
	if (saved)
		print_next_step(wizard, path);
}

static bool describe(struct wizard *wizard)
{
	struct dialog *dialog = &wizard->dialog;

	if (!stage_ask(&dialog->stage, "describe"))
		return false;
	wizard->description = json_incref(dialog->stage.state);
	wizard->chip = json_object_get(wizard->description, "chip_has");
	dialog->grids = number_field(wizard->chip, "grids");
	dialog->bytes_per_grid = number_field(wizard->chip, "bytes_per_grid");
	if (number_field(wizard->chip, "min_grids") && dialog->grids <= MAX_GRIDS &&
	    dialog->bytes_per_grid <= MAX_SEGS / 8)
		return stage_ask(&dialog->stage, "get");

	complain("the daemon describes a chip that this tm16ctl cannot handle");
	dialog->stage.status = STATUS_REFUSED;
	return false;
}

enum status run_identify(struct invocation *inv)
{
	static struct wizard wizard;
	const char *given = field(inv->request, "output");
	char output[PATH_MAX];

	if (json_object_get(inv->request, "output") && (!*given || strlen(given) >= PATH_MAX)) {
		complain("--output takes one file name");
		return STATUS_USAGE;
	}
	if (access(given, F_OK) == 0) {
		complain("%s exists already; remove it, or choose another --output", given);
		return STATUS_REFUSED;
	}
	snprintf(output, sizeof(output), "%s", given);
	json_object_del(inv->request, "output");

	if (stage_open(&wizard.dialog.stage, inv) && describe(&wizard))
		interview(&wizard, output);
	json_decref(wizard.description);
	return stage_close(&wizard.dialog.stage);
}
