#include <time.h>

#include "thread.h"

#define STACK_BYTES 262144

static void let_go(struct thread *thread)
{
	if (atomic_exchange(&thread->half_done, true))
		thread->release(thread->data);
}

static void *run_thread(void *data)
{
	struct thread *thread = data;

	thread->run(thread->data);
	let_go(thread);
	return NULL;
}

int thread_start(struct thread *thread)
{
	pthread_attr_t attributes;
	int ret = pthread_attr_init(&attributes);

	if (ret)
		return -ret;

	atomic_init(&thread->half_done, false);
	ret = pthread_attr_setstacksize(&attributes, STACK_BYTES);
	if (!ret)
		ret = pthread_create(&thread->id, &attributes, run_thread, thread);
	pthread_attr_destroy(&attributes);
	return -ret;
}

void thread_finish(struct thread *thread, unsigned seconds)
{
	struct timespec deadline;

	clock_gettime(CLOCK_REALTIME, &deadline);
	deadline.tv_sec += (time_t)seconds;

	if (pthread_timedjoin_np(thread->id, NULL, &deadline))
		pthread_detach(thread->id);
	let_go(thread);
}
