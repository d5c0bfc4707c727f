#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/alloc.h"
#include "base/filewriter.h"
#include "base/thread.h"

#define NOT_DONE 1

struct file_writer {
	struct thread thread;
	/* The thread and the caller of file_writer_finish() each hold one. */
	atomic_int references;
	bool started;
	char *path, *text;
	/* A negative errno value or 0; or NOT_DONE. */
	atomic_int result;
};

static int write_whole(const char *path, const char *text)
{
	int fd = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC | O_NOFOLLOW, 0600), ret = 0;

	if (fd < 0)
		return -errno;

	for (size_t left = strlen(text); left && !ret;) {
		ssize_t written = write(fd, text, left);

		if (written < 0) {
			ret = -errno;
		} else {
			text += written;
			left -= (size_t)written;
		}
	}

	if (!ret && fsync(fd))
		ret = -errno;
	close(fd);
	return ret;
}

/* The rename is durable only once the directory is. */
static void sync_directory(const char *path)
{
	int fd = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);

	if (fd < 0)
		return;

	(void)fsync(fd);
	close(fd);
}

static void replace_file(void *data)
{
	struct file_writer *writer = data;
	char *copy = must(strdup(writer->path));
	const char *directory = dirname(copy);
	struct buffer temporary = { 0 };

	buffer_printf(&temporary, "%s.new", writer->path);

	int ret = mkdir(directory, 0750) && errno != EEXIST
			  ? -errno
			  : write_whole(temporary.data, writer->text);

	if (!ret && rename(temporary.data, writer->path))
		ret = -errno;
	if (ret)
		unlink(temporary.data);
	else
		sync_directory(directory);

	atomic_store(&writer->result, ret);
	buffer_free(&temporary);
	free(copy);
}

static void release(void *data)
{
	struct file_writer *writer = data;

	if (atomic_fetch_sub(&writer->references, 1) > 1)
		return;

	free(writer->path);
	free(writer->text);
	free(writer);
}

struct file_writer *file_writer_start(const char *path, char *text)
{
	struct file_writer *writer = must(calloc(1, sizeof(*writer)));

	writer->path = must(strdup(path));
	writer->text = text;
	writer->thread = (struct thread){ .run = replace_file, .release = release, .data = writer };
	atomic_init(&writer->result, NOT_DONE);
	atomic_init(&writer->references, 2);

	int ret = thread_start(&writer->thread);

	writer->started = !ret;
	if (ret) {
		atomic_store(&writer->references, 1);
		atomic_store(&writer->result, ret);
	}
	return writer;
}

bool file_writer_is_done(struct file_writer *writer)
{
	return atomic_load(&writer->result) != NOT_DONE;
}

int file_writer_finish(struct file_writer *writer, unsigned seconds)
{
	if (writer->started)
		thread_finish(&writer->thread, seconds);

	int ret = atomic_load(&writer->result);

	release(writer);
	return ret == NOT_DONE ? -EINPROGRESS : ret;
}
