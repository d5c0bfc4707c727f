#include <errno.h>
#include <signal.h>
#include <string.h>

#include "base/log.h"
#include "reload.h"

#define WANTS_ANSWER 0x746d3136
/* It is ignored by default, so a late answer cannot harm a process that has got the same id. */
#define ANSWER_SIGNAL SIGURG
#define WAIT_SECONDS 30

static bool take_answer(int outcome)
{
	if (outcome != RELOAD_DONE)
		log_error(
			"not reloaded: the daemon %s, and keeps the old config; its log says more",
			outcome == RELOAD_CANNOT_LISTEN
				? "cannot listen on the new http address or socket"
				: "found an error in its config file");
	return outcome == RELOAD_DONE;
}

bool reload_ask(pid_t pid)
{
	uint64_t deadline = tm16_clock_now() + WAIT_SECONDS * NS_PER_S;
	sigset_t signals;
	siginfo_t answer;

	sigemptyset(&signals);
	sigaddset(&signals, ANSWER_SIGNAL);
	sigprocmask(SIG_BLOCK, &signals, NULL);
	if (sigqueue(pid, SIGHUP, (union sigval){ .sival_int = WANTS_ANSWER })) {
		log_error("cannot signal process %d: %s", pid, strerror(errno));
		return false;
	}

	while (tm16_clock_now() < deadline) {
		if (sigtimedwait(&signals, &answer, &(struct timespec){ .tv_sec = 1 }) > 0 &&
		    answer.si_code == SI_QUEUE && answer.si_pid == pid)
			return take_answer(answer.si_value.sival_int);
		if (kill(pid, 0)) {
			log_error("process %d ended without an answer", pid);
			return false;
		}
	}
	log_error("process %d did not answer within %d s", pid, WAIT_SECONDS);
	return false;
}

void reload_answer(const struct signalfd_siginfo *request, enum reload_outcome outcome)
{
	if (request->ssi_code == SI_QUEUE && request->ssi_int == WANTS_ANSWER &&
	    sigqueue((pid_t)request->ssi_pid, ANSWER_SIGNAL,
		     (union sigval){ .sival_int = (int)outcome }))
		log_warning("cannot answer tm16d --reload: %s; run it as the daemon's user",
			    strerror(errno));
}
