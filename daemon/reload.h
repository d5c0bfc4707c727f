/* A reload whose sender learns the outcome. It uses signals, as the socket and HTTP may be off. */
#ifndef RELOAD_H
#define RELOAD_H

#include <stdbool.h>
#include <sys/signalfd.h>
#include <sys/types.h>

enum reload_outcome {
	RELOAD_DONE,
	RELOAD_BAD_CONFIG,
	RELOAD_CANNOT_LISTEN,
};

/* Has that daemon reload, and waits for it. Logs why if it returns false. */
bool reload_ask(pid_t pid);

/* Answers a SIGHUP if reload_ask() sent it. */
void reload_answer(const struct signalfd_siginfo *request, enum reload_outcome outcome);

#endif
