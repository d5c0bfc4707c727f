/* The readers of the sections. Each reports all the errors that it can find. */
#ifndef CONFIG_PRIVATE_H
#define CONFIG_PRIVATE_H

#include "config/config.h"

void config_add_display(struct config *config, const char *name, const struct section *section,
			struct config_error *error);
void config_read_mqtt(struct config *config, const struct section *section,
		      struct config_error *error);
/* The first returns false if `kind` is none of theirs. The second needs all the displays. */
bool config_add_named(struct config *config, const char *kind, const char *name,
		      const struct section *section, struct config_error *error);
void config_place_named(struct config *config, struct config_error *error);
void config_tidy_origins(char origins[CONFIG_VALUE_SIZE], struct origin origin,
			 struct config_error *error);

/*
 * Calls `read`, which must start afresh each time, until it has found every error. Returns false if
 * the errors leave in doubt what hardware the section describes.
 */
bool section_read(const struct section *section, const char *kind, struct config *config,
		  void (*read)(struct config *config, struct tm16_settings *settings),
		  struct config_error *error);

struct key_hint {
	/* Both are empty if there is no hint. `meant` is the key that it may be a slip for. */
	char meant[TM16_NAME_SIZE], text[96];
};

/* `kind` is the first word of the section's title. */
struct key_hint key_hint(const char *kind, const char *key);

#endif
