/* The daemon's floors up to the store, without buses or transports, on a clock that we set. */
#ifndef STAGE_H
#define STAGE_H

#include "ops/ops.h"

#define SECONDS(count) ((uint64_t)(count)*NS_PER_S)
#define MINUTES(count) (SECONDS(count) * 60)

/* The display has four digits, and scrolls at this pace. */
#define STAGE_DIGITS 4
#define STAGE_STEP_NS (NS_PER_S / 4)
#define STAGE_PAUSE_NS (NS_PER_S / 2)

/* What every clock in the program says. Timers fire only in stage_step(). */
extern struct moment stage_now;
extern struct ops stage_ops;

/* Starts with no saved state, and ends without leaving any. */
void stage_open(void);
void stage_close(void);

void stage_start(void);
void stage_reload(void);

/* After a power cut, the file is as it was. Events can be read until stage_free(). */
void stage_stop(bool is_power_cut);
void stage_free(void);

/* Moves on to the next timer and fires it. If none is due by `end`, moves there and says false. */
bool stage_step(uint64_t end);

/* Takes the reference to `args`. */
bool stage_run(const char *operation, json_t *args);

struct display *stage_display(void);
bool stage_file_has(const char *text);

#endif
