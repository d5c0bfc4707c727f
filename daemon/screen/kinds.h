/* The kinds of content. */
#ifndef KINDS_H
#define KINDS_H

#include "screen/content.h"

/* Returns NULL if there is none of that name. */
const struct content_kind *content_kind_find(const char *name);

#endif
