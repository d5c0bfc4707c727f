/* Replaces a file atomically and durably, on a thread, since an SD card can take seconds. */
#ifndef FILEWRITER_H
#define FILEWRITER_H

#include <stdbool.h>

struct file_writer;

/* Takes the text over. Makes the file's directory if that is missing. */
struct file_writer *file_writer_start(const char *path, char *text);
bool file_writer_is_done(struct file_writer *writer);

/* Waits so long, frees the writer, and returns its result; -EINPROGRESS if it has none yet. */
int file_writer_finish(struct file_writer *writer, unsigned seconds);

#endif
