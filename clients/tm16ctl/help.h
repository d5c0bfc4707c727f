/* The text of --help. */
#ifndef HELP_H
#define HELP_H

#include "table.h"

void help_print_overview(void);
void help_print_command(const struct command *command);

#endif
