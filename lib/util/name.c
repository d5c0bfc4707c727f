#include "util/name.h"

#include <string.h>

bool tm16_name_is_valid(const char *name)
{
	size_t length = strspn(name, TM16_NAME_CHARACTERS);

	return length > 0 && length < TM16_NAME_SIZE && !name[length];
}
