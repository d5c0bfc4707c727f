/* The saved state's file. */
#include "fuzz.h"
#include "store.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct daemon daemon;

	fuzz_write_file("state.json", data, size);
	fuzz_daemon_init(&daemon);

	struct store *store = store_new(&daemon, fuzz_directory());

	for (size_t i = 0; i < daemon.display_count; i++)
		store_restore(store, daemon.displays[i]);
	fuzz_daemon_exercise(&daemon);

	/* Writing it back would only be slow. */
	store_move(store, "");
	store_free(store);
	fuzz_daemon_finish(&daemon);
	return 0;
}
