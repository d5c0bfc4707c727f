/* Runs the user's programs for keys and countdowns. */
#ifndef ACTIONS_H
#define ACTIONS_H

#include "base/invocation.h"

enum status run_actions(struct invocation *inv);

#endif
