/*
 * libtm16: drives Titan Micro LED chips over GPIO lines.
 *
 * Errors: a function that returns int gives 0, or a negative errno value. If it takes a
 * struct tm16_error, it then also explains the failure there; the pointer may be NULL.
 *
 * Threads: the library has no global state and starts no threads. A bus and its devices belong
 * to one thread at a time. A panel never changes and may be shared.
 */
#ifndef TM16_H
#define TM16_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define TM16_API __attribute__((visibility("default")))

#define TM16_RAM_MAX 32
#define TM16_BRIGHTNESS_MAX 7

/* The bit that stands for a key in a set of keys. KS and K count from 1. */
#define TM16_KEY(ks, k) (UINT32_C(1) << (-4 + 3 * (ks) + (k)))
/*
 * K ends at 3 there. On the TM1650, KS is the KI line and K is the DIG line, so it has a fourth K.
 * Those seven keys take the bits of KS8 to KS10, which that chip lacks.
 */
#define TM16_KEY_K4(ks) (UINT32_C(1) << (20 + (ks)))

struct tm16_error {
	char message[256];
	/* The key of the setting at fault, or NULL. Valid as long as the settings are. */
	const char *key;
};

/* A line of a display's configuration, with the keys that tm16d.conf(5) describes. */
struct tm16_setting {
	const char *key;
	const char *value;
};

/* All that a chip shows. */
struct tm16_frame {
	uint8_t ram[TM16_RAM_MAX];
	uint8_t brightness; /* 0, the dimmest, is still lit */
	uint8_t grids;	    /* 0 for the panel's own display mode */
	bool on;
};

/* A chip, the lines it hangs on, and the way its LEDs and keys are wired. */
struct tm16_panel;

/* A clock line and the chips that share it. */
struct tm16_bus;

/* One chip on an open bus. */
struct tm16_device;

/* Checks the settings, and keeps no pointer into them. Touches no hardware. */
TM16_API int tm16_panel_new(struct tm16_panel **panel, const struct tm16_setting *settings,
			    size_t count, struct tm16_error *error);
TM16_API void tm16_panel_free(struct tm16_panel *panel);
TM16_API unsigned tm16_panel_get_digits(const struct tm16_panel *panel);

/*
 * Replaces the frame's RAM with UTF-8 text: numbers to the right, the rest to the left.
 * A number is never drawn as another one: a point without an LED takes a digit, as "21_5".
 * Fails with -EILSEQ for invalid UTF-8, and with -EMSGSIZE if the text does not fit that way.
 */
TM16_API int tm16_panel_draw_text(const struct tm16_panel *panel, const char *text,
				  struct tm16_frame *frame, struct tm16_error *error);

/* Replaces the frame's RAM. Bits 0 to 6 of a digit are a to g; bit 7 is the dot. */
TM16_API int tm16_panel_draw_segments(const struct tm16_panel *panel, const uint8_t *segments,
				      size_t count, struct tm16_frame *frame);

/* Claims the lines of panels that share a clock, and leaves them idle. Copies what it needs. */
TM16_API int tm16_bus_open(struct tm16_bus **bus, const struct tm16_panel *const *panels,
			   size_t count, struct tm16_error *error);

/* Gives the lines back, idle. The chips go on showing what they were last sent. */
TM16_API void tm16_bus_close(struct tm16_bus *bus);

/* The device for the panel at that index, or NULL. The bus owns it. */
TM16_API struct tm16_device *tm16_bus_get_device(struct tm16_bus *bus, size_t index);

/*
 * The device functions below neither allocate nor lock. Besides the errors of the GPIO calls,
 * they fail with -ENOLINK if no chip answers, and with -ECOMM if the data line is stuck low.
 * A write that fails with one of those two has still been sent whole.
 * After a failure, the next write sends everything.
 */

/* Sends what differs from the last frame, in as few bytes as the chip allows. */
TM16_API int tm16_device_write(struct tm16_device *device, const struct tm16_frame *frame);

/* Sends the whole frame without a visible blink, to heal a chip that has lost its state. */
TM16_API int tm16_device_refresh(struct tm16_device *device, const struct tm16_frame *frame);

/* Reads the keys that are down, as TM16_KEY() bits, not debounced. -ENOTSUP without keys. */
TM16_API int tm16_device_read_keys(struct tm16_device *device, uint32_t *keys);

/* Like strerror(), for the negative values that this library returns. */
TM16_API const char *tm16_strerror(int code);

#ifdef __cplusplus
}
#endif

#endif
