/* Text as editors and shells save it. */
#ifndef TEXTFILE_H
#define TEXTFILE_H

#include "base/alloc.h"

#define UTF8_MARK "\xef\xbb\xbf"

/* Appends a whole file. Fails with -EFBIG past `max` bytes. */
int file_read(struct buffer *contents, const char *path, size_t max);

/* Whether it starts with a byte-order mark. */
bool text_has_mark(const struct buffer *text);

/*
 * Drops a byte-order mark, and converts to UTF-8 if the text is UTF-16 or UTF-32. Fails with
 * -EILSEQ if that goes wrong. Other text is left as it is, unchecked.
 */
int text_decode(struct buffer *text);

/* Reads a file that holds one word or line, without the space around it. NULL on failure. */
char *secret_read(const char *path, const char **problem);

#endif
