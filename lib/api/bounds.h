/* The fixed limits, as the manual states them. */
#ifndef BOUNDS_H
#define BOUNDS_H

#define DISPLAYS_MAX 64
#define SCREENS_MAX 32
#define ALERTS_MAX 32
#define PRIORITY_MAX 100
#define TEXT_CHARACTERS_MAX 1024
#define LABEL_CHARACTERS_MAX 32
#define SOURCES_MAX 128
#define FRAMES_MAX 256
#define SECONDS_MAX (366 * 24 * 3600)
#define SCROLL_SPEED_MIN 0.1
#define SCROLL_SPEED_MAX 100
#define SCROLL_PAUSE_MAX 60
#define INTERVAL_MIN 0.02
#define INTERVAL_MAX 3600

#define CONFIG_BYTES_MAX 262144
#define SECRET_BYTES_MAX 4096
#define REQUEST_BYTES_MAX 65536
#define JSON_DEPTH_MAX 16

#define CONNECTIONS_MAX 256
#define HTTP_STREAMS_MAX 128
#define HTTP_REQUEST_SECONDS 20
/* Of each kind of event, so that a busy display cannot push key presses out. */
#define EVENT_BACKLOG 1024
#define STATE_BACKLOG 128

#endif
