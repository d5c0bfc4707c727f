#include "import/import.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "import/box.h"
#include "util/name.h"

#define FLAG_COMMON_ANODE 0x01
#define FLAG_SLOW 0x40
#define NO_SUCH_LINE 0xff
#define CHARS 5
#define INDEX_MAX 6
#define AMLOGIC_BANKS 2
#define LABEL_MAX 31
#define LABEL_CHARACTERS TM16_NAME_CHARACTERS ".@:/,+"

static const char *const chips[CONTROLLER_COUNT] = {
	"fd628", "fd620", "tm1618", "fd650", "hbs658", "fd655", "fd6551",
};

static const char *const banks[] = {
	"periphs-banks", "aobus-banks", "gpio0", "gpio1", "gpio2", "gpio3",
};

static bool read_dot_bits(struct box *box)
{
	unsigned *bits = box->dot_bits;
	unsigned given = 0;

	for (unsigned slot = 0; slot < SLOTS; slot++)
		bits[slot] = UINT_MAX;
	if (box->file.settings[VFD_DOT_BITS].line &&
	    !vfd_file_get_numbers(&box->file, VFD_DOT_BITS, "7 numbers (a bit for each icon)", 0,
				  bits))
		return false;

	for (; given < SLOTS && bits[given] != UINT_MAX; given++) {
		if (bits[given] < SLOTS)
			continue;
		box_note(box, "vfd_dot_bits has %u, which is over 6. OpenVFD takes that for 0.",
			 bits[given]);
		bits[given] = 0;
	}
	for (unsigned slot = given; slot < SLOTS; slot++)
		bits[slot] = slot;

	if (!given)
		box_note(box, "vfd_dot_bits is missing, so the icons are taken to be in order.");
	else if (given < SLOTS)
		box_note(box,
			 "vfd_dot_bits has only %u of its 7 numbers, so the rest are taken to "
			 "be in order.",
			 given);
	return true;
}

static void replace_high_indexes(struct box *box)
{
	for (unsigned i = 0; i < CHARS; i++) {
		if (box->chars[i] <= INDEX_MAX)
			continue;
		box_note(box, "vfd_chars has %u, which is over 6. OpenVFD takes that for %u.",
			 box->chars[i], i);
		box->chars[i] = i;
	}
}

/*
 * Of the two chips with five registers, the FD655 has levels that are safe on both. Neither has
 * the eighth segment that type 8 needs.
 */
static void doubt_fd650(struct box *box)
{
	for (unsigned i = 0; i < CHARS && box->controller == FD650 && box->type != 8; i++) {
		if (box->chars[i])
			continue;
		box->controller = FD655;
		box_note(box, "The file says FD650, but uses index 0, which that chip lacks. It is "
			      "taken for an fd655; if brightness does nothing, try fd6551.");
	}
}

/* Common anodes need seven grids. A TM1618 of type 5 has them, but then only SEG1 to SEG5. */
static bool can_have_common_anode(const struct box *box)
{
	if (box->controller != TM1618 || box->type != 5)
		return box->controller == FD628;

	for (unsigned digit = 1; digit < CHARS; digit++) {
		if (box->chars[digit] == 1 || box->chars[digit] == 2)
			return false;
	}
	return true;
}

static bool write_chip(struct box *box)
{
	unsigned display[VFD_NUMBERS_MAX];

	if (!vfd_file_get_numbers(&box->file, VFD_DISPLAY_TYPE,
				  "4 numbers (type,0,flags,controller)", 4, display))
		return false;
	if (display[3] >= CONTROLLER_COUNT)
		return vfd_file_refuse(&box->file, VFD_DISPLAY_TYPE,
				       "has controller 0x%02X, which is an OLED or LCD; tm16d "
				       "drives only the LED chips, 0 to 6",
				       display[3]);
	if (!vfd_file_get_numbers(&box->file, VFD_CHARS,
				  "5 numbers (the icons' index, then each digit's)", CHARS,
				  box->chars) ||
	    !read_dot_bits(box))
		return false;

	box->type = display[0];
	box->controller = display[3];
	doubt_fd650(box);
	replace_high_indexes(box);
	box->chip = chips[box->controller];
	box->common_anode = display[2] & FLAG_COMMON_ANODE && can_have_common_anode(box);
	fprintf(box->keys, "chip = %s\nclock_khz = %d\n", box->chip,
		display[2] & FLAG_SLOW ? 20 : 100);
	if (box->controller == HBS658) {
		fputs("ack = no\n", box->keys);
		box_note(box, "The HBS658 has no datasheet, so it is driven like the HBS588, and "
			      "need not acknowledge.");
	}
	return true;
}

static bool write_lines(struct box *box)
{
	static const char *const keys[] = {
		[VFD_CLK] = "clk", [VFD_DAT] = "dio", [VFD_STB] = "stb"
	};
	const struct vfd_file *file = &box->file;
	const char *label = file->settings[VFD_CHIP_NAME].value;
	enum vfd_key last = box->controller <= TM1618 ? VFD_STB : VFD_DAT;
	unsigned lines[ARRAY_SIZE(keys)][VFD_NUMBERS_MAX];
	bool is_amlogic = false;

	if (label[strspn(label, LABEL_CHARACTERS)] || strlen(label) > LABEL_MAX)
		return vfd_file_refuse(file, VFD_CHIP_NAME,
				       "must be a gpiochip's label, not \"%s\"", label);

	for (enum vfd_key key = VFD_CLK; key <= last; key++) {
		unsigned *line = lines[key];

		if (!vfd_file_get_numbers(file, key, "3 numbers (bank,offset,flags)", 3, line))
			return false;
		if (line[2] == NO_SUCH_LINE)
			return vfd_file_refuse(
				file, key, "says that there is no such line, but the %s needs it",
				box->chip);
		if (!label[0] && line[0] >= ARRAY_SIZE(banks))
			return vfd_file_refuse(file, key, "has bank %u, but the banks are 0 to 5",
					       line[0]);
		for (enum vfd_key other = VFD_CLK; other < key; other++) {
			if (lines[other][1] == line[1] && (label[0] || lines[other][0] == line[0]))
				return vfd_file_refuse(file, key, "is the same line as %s",
						       file->settings[other].name);
		}

		fprintf(box->keys, "%s = %s:%u\n", keys[key], label[0] ? label : banks[line[0]],
			line[1]);
		is_amlogic |= !label[0] && line[0] < AMLOGIC_BANKS;
	}

	if (is_amlogic)
		box_note(box, "The offsets are copied as they are. On an Amlogic G12A, the "
			      "vendor's kernel counts one higher than mainline: if the panel stays "
			      "dark, try one less or one more.");
	/* The file names no keys, and a box may have no pull-up to read them with. */
	fputs("keys = no\n", box->keys);
	return true;
}

static void note_repeats(struct box *box)
{
	for (enum vfd_key key = 0; key < VFD_KEY_COUNT; key++) {
		const struct vfd_setting *setting = &box->file.settings[key];

		if (setting->earlier_line)
			box_note(box, "%s is set on lines %u and %u, and the later one is used.",
				 setting->name, setting->earlier_line, setting->line);
	}
}

/* A guess is a comment in the section. If that goes to a file, the user is told as well. */
static void print_section(const char *name, const char *keys, char *notes)
{
	printf("[display %s]\n", name);
	for (const char *note; (note = strsep(&notes, "\n")) && *note;) {
		printf("# %s\n", note);
		if (!isatty(STDOUT_FILENO))
			complain("warning: %s", note);
	}
	fputs(keys, stdout);
}

enum status run_import(struct invocation *inv)
{
	const char *name = field(inv->request, "display");
	char *keys = NULL, *notes = NULL;
	size_t keys_size, notes_size;
	struct box box = { 0 };

	if (name[0] && !tm16_name_is_valid(name)) {
		complain("a display's name has " TM16_NAME_RULE);
		return STATUS_USAGE;
	}
	if (!vfd_file_read(&box.file, field(inv->request, "file")))
		return STATUS_REFUSED;

	box.keys = open_memstream(&keys, &keys_size);
	box.notes = open_memstream(&notes, &notes_size);
	if (!box.keys || !box.notes)
		abort();
	note_repeats(&box);

	bool good = write_chip(&box) && write_lines(&box) && box_write_leds(&box);

	fclose(box.keys);
	fclose(box.notes);
	if (good)
		print_section(name[0] ? name : "front", keys, notes);
	free(keys);
	free(notes);
	return good ? STATUS_OK : STATUS_REFUSED;
}
