/*
 * Preloaded into a sanitized program, appends the name of the thread to the file ALLOCATION_LOG at
 * each allocation. The sanitizer's hook also sees those made inside the C library.
 */
#include <dlfcn.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#define NAME_SIZE 16

static int log_fd;

static void on_malloc(const volatile void *memory, size_t size)
{
	char name[NAME_SIZE] = "";

	/* Past the sanitizer's wrappers, which may not be entered from here. */
	syscall(SYS_prctl, PR_GET_NAME, name);
	syscall(SYS_write, log_fd, name, sizeof(name));
}

static void on_free(const volatile void *memory)
{
}

__attribute__((constructor)) static void install(void)
{
	int (*hook)(void (*)(const volatile void *, size_t), void (*)(const volatile void *));
	const char *path = getenv("ALLOCATION_LOG");

	*(void **)&hook = dlsym(RTLD_DEFAULT, "__sanitizer_install_malloc_and_free_hooks");
	log_fd = path ? open(path, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0600) : -1;
	if (hook && log_fd >= 0)
		hook(on_malloc, on_free);
}
