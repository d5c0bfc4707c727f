/* The saved state's file. */
#include "auto/store.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct daemon daemon;

	fuzz_write_file("state.json", data, size);
	fuzz_daemon_init(&daemon);

	struct store *store = store_new(&daemon.ops, daemon.loop, fuzz_directory());
	struct display *display;

	DISPLAYS_FOREACH (display, daemon.ops.displays)
		store_restore(store, display);
	fuzz_daemon_exercise(&daemon);

	/* Writing it back would only be slow. */
	store_move(store, "");
	store_free(store);
	fuzz_daemon_finish(&daemon);
	return 0;
}
