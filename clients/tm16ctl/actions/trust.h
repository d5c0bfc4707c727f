/* Whoever can change a program, or the way to it, can act as the user who runs it. */
#ifndef TRUST_H
#define TRUST_H

#include <stdbool.h>

/*
 * Whether only root and this user can change what an absolute path leads to. If not, or if it
 * leads nowhere, one line says "cannot VERB PATH" and why.
 */
bool trust_check(const char *verb, const char *path);

#endif
