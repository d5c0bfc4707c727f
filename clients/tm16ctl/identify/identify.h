/* Turns an unknown panel into a board profile, by lighting patterns and asking what is seen. */
#ifndef IDENTIFY_H
#define IDENTIFY_H

#include "base/invocation.h"

enum status run_identify(struct invocation *inv);

#endif
