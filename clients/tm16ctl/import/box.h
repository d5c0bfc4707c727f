/* A TV box's front panel, in OpenVFD's terms, and the section that is being made of it. */
#ifndef BOX_H
#define BOX_H

#include "import/vfd-file.h"

/* OpenVFD's numbers for the chips. Higher ones are OLED and LCD controllers. */
enum controller {
	FD628,
	FD620,
	TM1618,
	FD650,
	HBS658,
	FD655,
	FD6551,
	CONTROLLER_COUNT,
};

/* A slot is the place of an icon, or of the colon, in vfd_dot_bits. */
#define SLOTS 7

struct box {
	struct vfd_file file;
	enum controller controller;
	const char *chip;
	unsigned type;
	bool common_anode;
	/* The index of the icons, then those of the four digits from the left. */
	unsigned chars[VFD_NUMBERS_MAX];
	unsigned dot_bits[VFD_NUMBERS_MAX];

	/* The section's keys, and a line for each guess. They are printed only on success. */
	FILE *keys, *notes;
};

#define box_note(box, format, ...) fprintf((box)->notes, format "\n", ##__VA_ARGS__)

/* Writes the keys for the digits, the colon and the icons. Returns false with a message. */
bool box_write_leds(struct box *box);

#endif
