/* Life as a service: signals, readiness and the watchdog. */
#ifndef SERVICE_H
#define SERVICE_H

#include "daemon.h"

/* Call before any thread is started, so that all inherit it. */
void service_block_signals(void);

/* Runs until SIGTERM or SIGINT, and returns the exit status. SIGHUP reloads if `reloads`. */
int service_run(struct daemon *daemon, bool reloads);

#endif
