/* Text in the charset that its sender declares. */
#ifndef CHARSET_H
#define CHARSET_H

#include "base/alloc.h"
#include "base/refusal.h"

#define CHARSET_LABEL_SIZE 48

/* Whether the label names UTF-16 or UTF-32, in which not even ASCII can be read as it is. */
bool charset_is_wide(const char *label);

/*
 * Converts to UTF-8. The label is empty if none was declared. Valid UTF-8 stays as it is unless the
 * label is wide, since many clients declare a default that they do not use.
 */
bool charset_decode(struct buffer *text, const char *label, struct refusal *refusal);

#endif
