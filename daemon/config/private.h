/* The readers of the sections. Each returns false after it has explained an error. */
#ifndef CONFIG_PRIVATE_H
#define CONFIG_PRIVATE_H

#include "config/config.h"

bool config_add_display(struct config *config, const char *name, const struct section *section,
			struct config_error *error);
bool config_read_mqtt(struct config *config, const struct section *section,
		      struct config_error *error);

#endif
