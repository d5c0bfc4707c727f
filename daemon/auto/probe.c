#include <errno.h>
#include <semaphore.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <sys/prctl.h>
#include <unistd.h>

#include "auto/probe.h"
#include "base/thread.h"
#include "base/timer.h"

/* Several 1-Wire sensors on one wire take their 750 ms one after another. */
#define LEAST_PATIENCE_NS (4 * NS_PER_S)
#define MOST_PATIENCE_NS (30 * NS_PER_S)

struct probe {
	struct thread thread;
	const struct source *source;
	char *argument;
	sem_t wanted;
	int done_fd;
	atomic_bool stopping;

	/* The sample is the thread's while this is set, and else the main thread's. */
	atomic_bool is_reading;
	struct sample sample;

	/* The main thread's. */
	bool is_waiting, is_interrupted, is_hung;
	uint64_t interval, asked_at;
	struct timer timer;
	sd_event_source *done;
	void (*take)(void *data, const struct sample *sample);
	void *data;
};

static void run(void *data)
{
	struct probe *probe = data;
	struct sample *sample = &probe->sample;

	prctl(PR_SET_NAME, "tm16d-source");
	while (!atomic_load(&probe->stopping)) {
		if (sem_wait(&probe->wanted) || !atomic_load(&probe->is_reading))
			continue;

		buffer_free(&sample->text);
		sample->fault[0] = '\0';
		sample->written_on = 0;
		probe->source->read(sample, probe->argument);
		atomic_store(&probe->is_reading, false);
		eventfd_write(probe->done_fd, 1);
	}
}

static void release(void *data)
{
	struct probe *probe = data;

	if (probe->done_fd >= 0)
		close(probe->done_fd);
	sem_destroy(&probe->wanted);
	buffer_free(&probe->sample.text);
	free(probe->argument);
	free(probe);
}

static void on_interruption(int number)
{
}

/* Without SA_RESTART, a signal makes the call that hangs fail, if the kernel lets go of it. */
static void interrupt(struct probe *probe)
{
	sigaction(SIGURG, &(struct sigaction){ .sa_handler = on_interruption }, NULL);
	pthread_kill(probe->thread.id, SIGURG);
	probe->is_interrupted = true;
}

static void on_timer(void *data)
{
	struct probe *probe = data;
	uint64_t patience = min_u64(max_u64(LEAST_PATIENCE_NS, probe->interval), MOST_PATIENCE_NS);
	struct sample silence = { 0 };

	timer_set(&probe->timer, tm16_clock_now() + patience);
	if (probe->is_waiting) {
		interrupt(probe);
		probe->is_hung = true;
		sample_fail(&silence, "it has not answered for %.0f s", seconds_from_ns(patience));
		probe->take(probe->data, &silence);
		return;
	}

	probe->is_waiting = true;
	probe->is_interrupted = false;
	probe->asked_at = tm16_clock_now();
	atomic_store(&probe->is_reading, true);
	sem_post(&probe->wanted);
}

static int on_done(sd_event_source *source, int fd, uint32_t events, void *data)
{
	struct probe *probe = data;
	eventfd_t count;

	eventfd_read(fd, &count);
	if (atomic_load(&probe->is_reading))
		return 0;

	probe->is_waiting = false;
	timer_set(&probe->timer, probe->asked_at + probe->interval);
	/* The fault that an interruption causes would hide the real one. */
	probe->is_hung = probe->is_interrupted && probe->sample.fault[0];
	if (!probe->is_hung)
		probe->take(probe->data, &probe->sample);
	return 0;
}

int probe_start(struct probe **out, const struct source *source, const char *argument,
		uint64_t interval, sd_event *loop,
		void (*take)(void *data, const struct sample *sample), void *data)
{
	struct probe *probe = must(calloc(1, sizeof(*probe)));

	probe->thread = (struct thread){ .run = run, .release = release, .data = probe };
	probe->source = source;
	probe->argument = must(strdup(argument));
	probe->interval = interval;
	probe->take = take;
	probe->data = data;
	sem_init(&probe->wanted, 0, 0);
	probe->done_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);

	int ret = probe->done_fd < 0 ? -errno
				     : sd_event_add_io(loop, &probe->done, probe->done_fd, EPOLLIN,
						       on_done, probe);

	if (ret >= 0)
		ret = thread_start(&probe->thread);
	if (ret < 0) {
		sd_event_source_disable_unref(probe->done);
		release(probe);
		return ret;
	}

	timer_init(&probe->timer, loop, on_timer, probe);
	on_timer(probe);
	*out = probe;
	return 0;
}

void probe_hurry(struct probe *probe)
{
	if (!probe->is_waiting)
		timer_set(&probe->timer, AT_ONCE);
}

bool probe_is_hung(const struct probe *probe)
{
	return probe && probe->is_hung;
}

void probe_stop(struct probe *probe)
{
	if (!probe)
		return;

	bool is_idle = !atomic_load(&probe->is_reading);

	timer_finish(&probe->timer);
	sd_event_source_disable_unref(probe->done);
	atomic_store(&probe->stopping, true);
	sem_post(&probe->wanted);
	if (!is_idle)
		interrupt(probe);
	thread_finish(&probe->thread, is_idle ? 1 : 0);
}
