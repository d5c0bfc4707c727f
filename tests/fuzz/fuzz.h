/* What the fuzz targets share. */
#ifndef FUZZ_H
#define FUZZ_H

#include <string.h>

#include "daemon.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Aborts, also where assertions are compiled out. */
void require(bool condition, const char *what);

/* A daemon with a display of each kind, but no transports and no threads. */
void fuzz_daemon_init(struct daemon *daemon);
void fuzz_daemon_finish(struct daemon *daemon);

/* Draws each screen at several times, and checks that the state is good JSON. */
void fuzz_daemon_exercise(struct daemon *daemon);

/* A private directory that lasts until exit, and a file in it. */
const char *fuzz_directory(void);
void fuzz_write_file(const char *name, const void *data, size_t size);

#endif
