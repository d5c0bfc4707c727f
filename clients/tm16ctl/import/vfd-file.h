/* The settings of a vfd.conf. The file is a shell script, but it is only ever read. */
#ifndef VFD_FILE_H
#define VFD_FILE_H

#include "base/output.h"

#define VFD_VALUE_SIZE 128
#define VFD_NUMBERS_MAX 16

enum vfd_key {
	VFD_CLK,
	VFD_DAT,
	VFD_STB,
	VFD_CHIP_NAME,
	VFD_CHARS,
	VFD_DOT_BITS,
	VFD_DISPLAY_TYPE,
	VFD_KEY_COUNT,
};

struct vfd_setting {
	const char *name;
	/* Where it was last set, and where before that; 0 for nowhere. */
	unsigned line, earlier_line;
	char value[VFD_VALUE_SIZE];
	/* Why the line cannot be read, or NULL. */
	const char *flaw;
};

struct vfd_file {
	const char *path;
	struct vfd_setting settings[VFD_KEY_COUNT];
};

/* The functions that return false have told the user why. A path of "-" is standard input. */
bool vfd_file_read(struct vfd_file *file, const char *path);

/* Reads a list of at least `count` numbers. `form` is for the message, as in "3 numbers". */
bool vfd_file_get_numbers(const struct vfd_file *file, enum vfd_key key, const char *form,
			  unsigned count, unsigned numbers[VFD_NUMBERS_MAX]);

/* Prints a message with the file, the line and the setting's name. Returns false. */
bool vfd_file_refuse(const struct vfd_file *file, enum vfd_key key, const char *format, ...)
	PRINTF_LIKE(3, 4);

#endif
