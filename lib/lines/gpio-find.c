/* Finds a line by name or offset, and explains why it cannot be found. */
#include <errno.h>
#include <glob.h>
#include <grp.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "lines/gpio.h"

struct search {
	const struct tm16_pin *pin;
	struct tm16_place place;
	/* Only a Raspberry Pi's own controller will do. */
	bool on_pi;
	struct tm16_gpio_line *line;
	struct tm16_error *error;
	bool saw_chip;
	/* A chip that would not open matters only if the line is on no other. */
	int open_error;
};

static void explain_open_error(struct search *search, const char *path)
{
	struct group group, *found = NULL;
	char strings[4096];
	struct stat status;

	if (search->open_error == -EACCES && stat(path, &status) == 0)
		getgrgid_r(status.st_gid, &group, strings, sizeof(strings), &found);

	if (found)
		tm16_explain(
			search->error, search->pin->key,
			"cannot open %s: permission denied; it belongs to group %s (mode %04o)",
			path, found->gr_name, (unsigned)status.st_mode & 0777);
	else
		tm16_explain(search->error, search->pin->key, "cannot open %s: %s", path,
			     strerror(-search->open_error));
}

static bool is_on_pi(const struct tm16_gpiochip_info *info)
{
	static const char *const labels[] = { "pinctrl-bcm2835", "pinctrl-bcm2711", "pinctrl-rp1" };

	for (size_t i = 0; i < ARRAY_SIZE(labels); i++) {
		if (strcmp(info->label, labels[i]) == 0)
			return true;
	}
	return false;
}

static bool is_wanted_chip(const char *wanted, const struct tm16_gpiochip_info *info)
{
	return !wanted[0] || wanted[0] == '/' || strcmp(wanted, info->label) == 0 ||
	       strcmp(wanted, info->name) == 0 ||
	       strcmp(wanted, info->name + strlen("gpiochip")) == 0;
}

static bool is_wanted_line(const char *wanted, struct tm16_gpiochip *chip, unsigned offset)
{
	struct tm16_gpio_line_info info;

	if (tm16_line_is_offset(wanted))
		return strtoull(wanted, NULL, 10) == offset;
	return tm16_gpiochip_get_line_info(chip, offset, &info) == 0 &&
	       strcmp(wanted, info.name) == 0;
}

static int search_lines(struct search *search, struct tm16_gpiochip *chip,
			const struct tm16_gpiochip_info *info)
{
	struct tm16_gpio_line *line = search->line;

	search->saw_chip = true;
	for (unsigned offset = 0; offset < info->line_count; offset++) {
		if (!is_wanted_line(search->place.line, chip, offset))
			continue;
		if (line->chip)
			return tm16_fail(search->error, ENOTUNIQ, search->pin->key,
					 "line %s is both %s offset %u and %s offset %u; "
					 "choose one as GPIOCHIP:OFFSET",
					 search->pin->line, line->chip_info.name, line->offset,
					 info->name, offset);

		*line = (struct tm16_gpio_line){ chip, *info, offset };
	}
	return 0;
}

static int search_chip(struct search *search, const char *path)
{
	struct tm16_gpio_line *line = search->line;
	struct tm16_gpiochip_info info = { 0 };
	struct tm16_gpiochip *chip = NULL;
	char target[PATH_MAX];

	/* libgpiod 1.6 does not follow a symbolic link. */
	int ret = tm16_gpiochip_open(&chip, realpath(path, target) ? target : path, &info);

	if (ret) {
		search->open_error = ret;
		explain_open_error(search, path);
		return 0;
	}

	/* A symbolic link in /dev can make the same chip appear twice. */
	bool seen = line->chip && strcmp(line->chip_info.name, info.name) == 0;

	if (!seen && is_wanted_chip(search->place.gpiochip, &info) &&
	    (!search->on_pi || is_on_pi(&info)))
		ret = search_lines(search, chip, &info);
	if (line->chip != chip)
		tm16_gpiochip_close(chip);
	return ret;
}

static int search_all_chips(struct search *search)
{
	glob_t paths;
	int ret = 0;

	if (glob("/dev/gpiochip*", 0, NULL, &paths))
		return 0;

	for (size_t i = 0; i < paths.gl_pathc && !ret; i++)
		ret = search_chip(search, paths.gl_pathv[i]);
	globfree(&paths);
	return ret;
}

static int look(struct search *search)
{
	const char *gpiochip = search->place.gpiochip;

	return gpiochip[0] == '/' ? search_chip(search, gpiochip) : search_all_chips(search);
}

/*
 * Some kernels of the Pi name a line by its header pin or its function, such as PIN11 or SDA1, but
 * GPIOn is always offset n. And what looks like GPIOCHIP:OFFSET may be a line's name after all.
 */
static int look_again(const struct search *first)
{
	const struct tm16_pin *pin = first->pin;
	struct search search = *first;

	if (first->place.line != pin->line) {
		search.place.line = pin->line;
		tm16_format(search.place.gpiochip, TM16_GPIOCHIP_SIZE, "%s", pin->gpiochip);
	} else if (strncmp(pin->line, "GPIO", 4) == 0 && tm16_line_is_offset(pin->line + 4)) {
		search.place.line += 4;
		search.on_pi = true;
	} else {
		return 0;
	}

	struct tm16_error cause;

	search.error = &cause;

	int ret = look(&search);

	return ret ? tm16_fail(first->error, -ret, pin->key, "%s", cause.message) : 0;
}

int tm16_gpio_find(struct tm16_gpio_line *line, const struct tm16_pin *pin,
		   struct tm16_error *error)
{
	struct search search = { pin, tm16_pin_get_place(pin), .line = line, .error = error };
	const struct tm16_place *place = &search.place;

	line->chip = NULL;

	int ret = look(&search);

	if (!ret && !line->chip)
		ret = look_again(&search);
	if (ret || line->chip)
		return ret;
	if (search.saw_chip && place->gpiochip[0])
		return tm16_fail(error, ENOENT, pin->key, "gpiochip %s has no line %s",
				 place->gpiochip, place->line);
	if (search.open_error)
		return search.open_error;
	if (search.saw_chip)
		return tm16_fail(error, ENOENT, pin->key,
				 "no gpiochip has a line named %s; gpioinfo lists the names, "
				 "and GPIOCHIP:OFFSET needs none",
				 pin->line);
	if (place->gpiochip[0])
		return tm16_fail(error, ENOENT, place->line == pin->line ? "gpiochip" : pin->key,
				 "there is no gpiochip %s; gpiodetect lists them", place->gpiochip);
	return tm16_fail(error, ENOENT, pin->key, "cannot find line %s: there is no /dev/gpiochip*",
			 pin->line);
}
