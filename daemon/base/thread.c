#include "base/thread.h"
#include "util/util.h"

#define STACK_BYTES 262144
#define JOIN_POLL_NS (200 * NS_PER_US)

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
	uint64_t deadline = tm16_clock_now() + seconds * NS_PER_S;

	/* pthread_timedjoin_np() would go by the wall clock, which can step. */
	while (pthread_tryjoin_np(thread->id, NULL)) {
		if (tm16_clock_now() >= deadline) {
			pthread_detach(thread->id);
			break;
		}
		tm16_clock_wait(tm16_clock_now() + JOIN_POLL_NS);
	}
	let_go(thread);
}
