/* The list of the kinds of content. */
#include <string.h>

#include "screen/content.h"

extern const struct content_kind animation_kind, bar_kind, clock_kind, countdown_kind, notify_kind,
	number_kind, pixels_kind, ram_kind, segments_kind, text_kind;

const struct content_kind *content_kind_find(const char *name)
{
	static const struct content_kind *const kinds[] = {
		&text_kind, &notify_kind,   &number_kind, &clock_kind,	&countdown_kind,
		&bar_kind,  &segments_kind, &ram_kind,	  &pixels_kind, &animation_kind,
	};

	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++) {
		if (strcmp(kinds[i]->name, name) == 0)
			return kinds[i];
	}
	return NULL;
}
