/* Threads with small stacks: the default 8 MiB would count against the limit on locked memory. */
#ifndef THREAD_H
#define THREAD_H

#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>

struct thread {
	pthread_t id;
	void (*run)(void *data);
	void (*release)(void *data);
	void *data;
	/* Set by whichever of the thread and its owner is done first. */
	atomic_bool half_done;
};

/* Fill in `run`, `release` and `data` first. The thread starts with the caller's scheduling. */
int thread_start(struct thread *thread);

/*
 * Waits so long for the thread to end, and releases its data. A thread that is stuck in the kernel
 * is left behind, and releases the data itself if it ever returns.
 */
void thread_finish(struct thread *thread, unsigned seconds);

#endif
