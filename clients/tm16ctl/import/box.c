/* Which LEDs OpenVFD lights for a box's digits, colon and icons. */
#include "import/box.h"

#define DIGITS 4
#define SEGMENTS 7
#define COLON_SLOT 4
#define TYPE_MAX 10
#define GRIDS_MAX 7
#define SEGS_MAX 14
/* SEG14 is also GRID5, SEG13 is GRID6, and SEG12 is GRID7. */
#define SHARED_PIN_SUM 19

/* A grid of 0 means that the chip has no such LED. */
struct led {
	unsigned grid, seg;
};

struct layout {
	struct box *box;
	const char *owners[GRIDS_MAX + 1][SEGS_MAX + 1];
	unsigned top_grid, top_seg;
};

static bool is_like_fd650(const struct box *box)
{
	return box->controller == FD650 || box->controller >= FD655;
}

static const char *segment_bits(const struct box *box)
{
	if (box->type == 1)
		return "3450126";
	if (is_like_fd650(box))
		return box->type == 8 ? "0642175" : "0123456";
	return box->type == 7 ? "1420356" : box->type == 9 ? "0126543" : "0123456";
}

/* The name of the icon in a slot, or NULL. The colon has none. */
static const char *icon_name(const struct box *box, unsigned slot)
{
	static const char *const names[TYPE_MAX + 1][SLOTS] = {
		[0] = { "alarm", "usb", "play", "pause", NULL, "eth", "wifi" },
		[2] = { "apps", "setup", "usb", "sd", NULL, "hdmi", "cvbs" },
		[3] = { NULL, NULL, "power", "eth", NULL, "wifi-high", "wifi-low" },
		[6] = { "bluetooth", "eth", "wifi", "spdif", NULL, "hdmi", "cvbs" },
		[10] = { "apps", "eth", "usb", "sd", NULL, "wifi-high", "wifi-low" },
	};
	unsigned type = box->type;

	if (type == 1 || type == 7 ||
	    ((type == 5 || type == 9 || type > TYPE_MAX) && !is_like_fd650(box)))
		type = 0;
	return type <= TYPE_MAX ? names[type][slot] : NULL;
}

static struct led locate(const struct box *box, unsigned index, unsigned bit)
{
	static const struct {
		unsigned grids;
		uint8_t segs[8];
	} chips[CONTROLLER_COUNT] = {
		[FD628] = { 7, { 1, 2, 3, 4, 5, 6, 7, 8 } },
		[FD620] = { 5, { 1, 2, 3, 4, 5, 6, 7, 14 } },
		[TM1618] = { 7, { 1, 2, 3, 4, 5, 12, 13, 14 } },
		[FD650] = { 4, { 1, 2, 3, 4, 5, 6, 7, 8 } },
		[HBS658] = { 5, { 1, 2, 3, 4, 5, 6, 7, 8 } },
		[FD655] = { 5, { 1, 2, 3, 4, 5, 6, 7 } },
		[FD6551] = { 5, { 1, 2, 3, 4, 5, 6, 7 } },
	};

	struct led led = { index + (box->controller != FD650), chips[box->controller].segs[bit] };

	/* OpenVFD puts index 0 on both SEG8 and SEG1, and a TM1618 has only the latter. */
	if (box->common_anode)
		led = (struct led){ bit + 1, !index && box->controller == TM1618 ? 1 : 8 - index };
	if (box->common_anode && box->controller == TM1618 && led.seg > 5)
		return (struct led){ 0 };
	return led.seg && led.grid <= chips[box->controller].grids ? led : (struct led){ 0 };
}

/* Returns false if the chip lacks the LED, or cannot light it together with those taken so far. */
static bool take(struct layout *layout, struct led led, const char *owner)
{
	unsigned top_grid = (unsigned)max_u64(layout->top_grid, led.grid);
	unsigned top_seg = (unsigned)max_u64(layout->top_seg, led.seg);

	if (!led.grid || layout->owners[led.grid][led.seg] || top_grid + top_seg >= SHARED_PIN_SUM)
		return false;

	layout->owners[led.grid][led.seg] = owner;
	layout->top_grid = top_grid;
	layout->top_seg = top_seg;
	return true;
}

static bool write_digits(struct layout *layout)
{
	struct box *box = layout->box;
	struct led leds[DIGITS][SEGMENTS];

	for (unsigned digit = 0; digit < DIGITS; digit++) {
		for (unsigned i = 0; i < SEGMENTS; i++) {
			unsigned index = box->chars[1 + digit];
			struct led led = locate(box, index, (unsigned)(segment_bits(box)[i] - '0'));

			if (layout->owners[led.grid][led.seg])
				return vfd_file_refuse(&box->file, VFD_CHARS,
						       "gives index %u to two digits", index);
			if (!take(layout, led, "a digit"))
				return vfd_file_refuse(&box->file, VFD_CHARS,
						       "has index %u, where the %s cannot light a "
						       "digit of type %u",
						       index, box->chip, box->type);
			leds[digit][i] = led;
		}
	}

	fprintf(box->keys, "%sdigit_order =", box->common_anode ? "common = anode\n" : "");
	for (unsigned i = 0; i < DIGITS; i++)
		fprintf(box->keys, " %u", box->common_anode ? leds[i][0].seg : leds[i][0].grid);
	fputs("\nsegment_order =", box->keys);
	for (unsigned i = 0; i < SEGMENTS; i++)
		fprintf(box->keys, " %u", box->common_anode ? leds[0][i].grid : leds[0][i].seg);
	fputc('\n', box->keys);
	return true;
}

static bool take_or_note(struct layout *layout, struct led led, const char *name)
{
	const char *owner = layout->owners[led.grid][led.seg];

	if (take(layout, led, name))
		return true;

	if (owner)
		box_note(layout->box, "%s is left out: it has the same LED as %s, %u:%u.", name,
			 owner, led.grid, led.seg);
	else
		box_note(layout->box, "%s is left out: the %s has no free pins for it.", name,
			 layout->box->chip);
	return false;
}

static struct led fd650_dot(const struct box *box, unsigned index)
{
	return locate(box, index, box->type == 8 ? 3 : 7);
}

/* The FD650 has no grid for icons. A digit's dot lights with all slots that share a certain bit. */
static bool dot_follows(const struct box *box, unsigned digit, unsigned slot)
{
	return box->chars[digit] != box->chars[0] &&
	       box->dot_bits[slot] == box->dot_bits[box->dot_bits[digit]];
}

static void write_colon(struct layout *layout)
{
	struct box *box = layout->box;
	bool on_digits = (box->type == 4 || box->type == 8) && !is_like_fd650(box);
	struct led leds[1 + DIGITS];
	unsigned count = 0, written = 0;

	if (box->controller == FD650)
		leds[count++] = fd650_dot(box, box->chars[0]);
	else if (!on_digits)
		leds[count++] = locate(box, box->chars[0], box->dot_bits[COLON_SLOT]);
	for (unsigned digit = 1; digit <= DIGITS; digit++) {
		if (on_digits)
			leds[count++] = locate(box, box->chars[digit], 7);
		else if (box->controller == FD650 && dot_follows(box, digit, COLON_SLOT))
			leds[count++] = fd650_dot(box, box->chars[digit]);
	}

	for (unsigned i = 0; i < count; i++) {
		/* One lost LED is worth a note only if the colon has no other. */
		if (written || i + 1 < count ? take(layout, leds[i], "the colon")
					     : take_or_note(layout, leds[i], "the colon"))
			fprintf(box->keys, "%s %u:%u", written++ ? "" : "colon =", leds[i].grid,
				leds[i].seg);
	}
	if (written)
		fputc('\n', box->keys);
	if (written && on_digits)
		box_note(box, "The colon is the eighth segment of all four digits, since the file "
			      "does not say which of them are wired.");
	else if (written > 1)
		box_note(box,
			 "The colon is the dots of %u digits, as in OpenVFD. If a stray dot "
			 "lights with it, take that one out.",
			 written);
}

static bool write_icon(struct layout *layout, const char *name, struct led led)
{
	if (!name || !take_or_note(layout, led, name))
		return false;
	fprintf(layout->box->keys, "led.%s = %u:%u\n", name, led.grid, led.seg);
	return true;
}

static void write_fd650_icons(struct layout *layout)
{
	struct box *box = layout->box;
	unsigned written = 0;

	for (unsigned digit = 1; digit <= DIGITS; digit++) {
		for (unsigned i = 0; i < SLOTS; i++) {
			/* The slot that the digit names has the first claim. */
			unsigned slot = (box->dot_bits[digit] + i) % SLOTS;

			if (!icon_name(box, slot) || !dot_follows(box, digit, slot) ||
			    written & BIT(slot))
				continue;
			if (write_icon(layout, icon_name(box, slot),
				       fd650_dot(box, box->chars[digit])))
				written |= BIT(slot);
		}
	}
	if (written)
		box_note(box, "The icons are the digits' dots, and their names are a guess.");
}

bool box_write_leds(struct box *box)
{
	struct layout layout = { box };

	if (box->type > TYPE_MAX)
		box_note(box, "Display type %u is unknown, so it is taken for %s.", box->type,
			 is_like_fd650(box) ? "plain digits and a colon" : "type 0");
	if (!write_digits(&layout))
		return false;

	write_colon(&layout);
	if (box->controller == FD650) {
		write_fd650_icons(&layout);
		return true;
	}
	for (unsigned slot = 0; slot < SLOTS; slot++)
		write_icon(&layout, icon_name(box, slot),
			   locate(box, box->chars[0], box->dot_bits[slot]));
	return true;
}
