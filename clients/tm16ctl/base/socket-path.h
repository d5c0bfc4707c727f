/* Where the daemon listens. */
#ifndef SOCKET_PATH_H
#define SOCKET_PATH_H

#define SYSTEM_SOCKET "/run/tm16d/tm16d.sock"

/* The path to use when no option names one. It stays valid until the program ends. */
const char *socket_path_default(void);

#endif
