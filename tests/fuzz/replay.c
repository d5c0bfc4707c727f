/* Runs a fuzz target on each file in a directory, without libFuzzer. */
#include <glob.h>
#include <stdio.h>

#include "base/textfile.h"
#include "fuzz.h"

int main(int argc, char **argv)
{
	char pattern[PATH_MAX];
	glob_t files;

	require(argc == 2, "the argument is a directory");
	tm16_format(pattern, sizeof(pattern), "%s/*", argv[1]);
	require(glob(pattern, 0, NULL, &files) == 0, "the directory has files");

	for (size_t i = 0; i < files.gl_pathc; i++) {
		struct buffer input = { 0 };

		puts(files.gl_pathv[i]);
		require(file_read(&input, files.gl_pathv[i], CONFIG_BYTES_MAX) == 0,
			"it can be read");
		LLVMFuzzerTestOneInput((const uint8_t *)input.data, input.length);
		buffer_free(&input);
	}
	globfree(&files);
	return 0;
}
