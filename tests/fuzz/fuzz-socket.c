/* Bytes from a socket client. The first says in how large pieces the rest arrive. */
#include "fuzz.h"
#include "socket/session.h"

static void check_output(struct buffer *output)
{
	for (size_t done = 0; done < output->length;) {
		size_t length = strcspn(output->data + done, "\n");
		json_t *line = json_loadb(output->data + done, length, 0, NULL);

		require(output->data[done + length] == '\n', "each answer ends its line");
		require(json_object_get(line, "ok") || json_object_get(line, "event"),
			"each line is an answer or an event");
		json_decref(line);
		done += length + 1;
	}
	buffer_free(output);
}

static void process(struct session *session, bool ended)
{
	bool more;

	do {
		more = session_process(session, ended);
		check_output(&session->output);
	} while (more);
	require(session->input.length <= (ended ? 0 : REQUEST_BYTES_MAX), "the input is bounded");
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct daemon daemon;
	struct session session = { &daemon.ops };
	size_t piece = size ? 1U + data[0] : 1;

	fuzz_daemon_init(&daemon);
	for (size_t done = 1; done < size; done += piece) {
		size_t length = min_u64(piece, size - done);

		/* A line past the limit is more than a fuzzer would ever type. */
		if (data[done] == '\v' && done < 8 * piece)
			buffer_printf(&session.input, "%*s", REQUEST_BYTES_MAX - 100, "");
		buffer_append(&session.input, (const char *)data + done, length);
		process(&session, false);
	}
	process(&session, true);
	session_finish(&session);
	fuzz_daemon_exercise(&daemon);
	fuzz_daemon_finish(&daemon);
	return 0;
}
