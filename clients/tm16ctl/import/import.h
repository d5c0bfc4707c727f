/* Turns an OpenVFD vfd.conf into a display's section. */
#ifndef IMPORT_H
#define IMPORT_H

#include "base/invocation.h"

enum status run_import(struct invocation *inv);

#endif
