/* Folds Unicode down to the characters that the fonts have. */
#ifndef TM16_FOLD_H
#define TM16_FOLD_H

#include "util/util.h"

/* Two control codes stand for what ASCII lacks. */
#define TM16_CHAR_UNKNOWN '\x01'
#define TM16_CHAR_DEGREE '\x7f'

struct tm16_folded {
	/* Printable ASCII, the two codes above, and what was kept. The caller frees it. */
	char *text;
	/* The first code point that became TM16_CHAR_UNKNOWN, or 0. */
	uint32_t unknown;
};

/*
 * Accents, invisible characters and final line ends go; every space becomes ' '; digits of any
 * script and look-alike signs become their ASCII twins. A line end or a tab becomes two spaces
 * where one would pass for a thousands separator. Fails with -EILSEQ or -ENOMEM.
 */
int tm16_fold(struct tm16_folded *folded, const char *utf8);

/* The same, but a character beyond ASCII stays, as UTF-8, if `keeps` says so. */
int tm16_fold_keeping(struct tm16_folded *folded, const char *utf8,
		      bool (*keeps)(const void *data, uint32_t character), const void *data);

#endif
