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
	struct tm16_gpio_line *line;
	struct tm16_error *error;
	bool saw_chip;
	/* A chip that would not open matters only if the line is on no other. */
	int open_error;
};

bool tm16_line_is_offset(const char *line)
{
	return line[0] && !line[strspn(line, "0123456789")];
}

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
		if (!is_wanted_line(search->pin->line, chip, offset))
			continue;
		if (line->chip)
			return tm16_fail(search->error, ENOTUNIQ, search->pin->key,
					 "line %s is both %s offset %u and %s offset %u; "
					 "choose one with gpiochip and an offset",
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

	if (!seen && is_wanted_chip(search->pin->gpiochip, &info))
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

int tm16_gpio_find(struct tm16_gpio_line *line, const struct tm16_pin *pin,
		   struct tm16_error *error)
{
	struct search search = { pin, line, error };

	line->chip = NULL;

	int ret = pin->gpiochip[0] == '/' ? search_chip(&search, pin->gpiochip)
					  : search_all_chips(&search);

	if (ret || line->chip)
		return ret;
	if (search.saw_chip && pin->gpiochip[0])
		return tm16_fail(error, ENOENT, pin->key, "gpiochip %s has no line %s",
				 pin->gpiochip, pin->line);
	if (search.open_error)
		return search.open_error;
	if (search.saw_chip)
		return tm16_fail(error, ENOENT, pin->key,
				 "no gpiochip has a line named %s; gpioinfo lists the names",
				 pin->line);
	if (pin->gpiochip[0])
		return tm16_fail(error, ENOENT, "gpiochip",
				 "there is no gpiochip %s; gpiodetect lists them", pin->gpiochip);
	return tm16_fail(error, ENOENT, pin->key, "cannot find line %s: there is no /dev/gpiochip*",
			 pin->line);
}
