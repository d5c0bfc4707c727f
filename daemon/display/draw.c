/* Makes, replaces and removes a display's screens. */
#include "base/log.h"
#include "display/private.h"
#include "screen/countdown.h"

static void remove_placeholder(struct screens *screens, const struct screen *kept, uint64_t now)
{
	for (size_t i = screens->count; i-- > 0;) {
		if (screens->items[i]->rules.placeholder && screens->items[i] != kept)
			screens_remove(screens, screens->items[i], now);
	}
}

static bool is_same_content(const struct content *a, const struct content *b)
{
	return a->kind == b->kind && !a->ends && json_equal(a->args, b->args);
}

static bool is_alert_in_mid_scroll(const struct screen *screen)
{
	return screen->rules.is_alert && screen->rules.ttl && screen->progress != PROGRESS_SEEN &&
	       screen->content->pass;
}

bool display_draw(struct display *display, const struct drawing *drawing, struct refusal *refusal)
{
	struct screens *screens = &display->screens;
	struct screen *old = screens_find(screens, drawing->screen);
	struct moment now = moment_now();
	struct draft draft = { display->config, now, old ? old->content : NULL, refusal,
			       display_get_view(display, old, now) };
	struct content *content = content_new(drawing->kind, drawing->args, &draft);

	if (!content)
		return false;

	bool unchanged = old && is_same_content(old->content, content);

	if (unchanged)
		countdown_inherit(content, old->content);
	else if (old && drawing->is_unnamed && is_alert_in_mid_scroll(old))
		screens_set_aside(screens, old);

	if (!screens_put(screens, drawing->screen, &drawing->rules, content, !unchanged,
			 now.steady)) {
		content_free(content);
		return refuse(refusal, REFUSAL_LIMIT,
			      "screen %s is one too many: a display holds at most %d screens",
			      drawing->screen, SCREENS_MAX);
	}

	remove_placeholder(screens, screens_find(screens, drawing->screen), now.steady);
	display_update(display);
	return true;
}

void display_remove(struct display *display, const char *name)
{
	struct screen *screen = screens_find(&display->screens, name);

	if (screen)
		screens_remove(&display->screens, screen, tm16_clock_now());
	display_update(display);
}

void display_clear(struct display *display)
{
	screens_clear(&display->screens);
	display_update(display);
}

void display_skip(struct display *display)
{
	screens_skip(&display->screens, tm16_clock_now());
	display_update(display);
}

static void remake_screen(struct display *display, struct screen *screen)
{
	const struct content *old = screen->content;
	struct refusal refusal;
	struct draft draft = { display->config, moment_now(), NULL, &refusal };
	struct content *content = content_new(old->kind, old->args, &draft);

	if (content) {
		countdown_inherit(content, old);
		screens_replace_content(screen, content);
		return;
	}

	log_warning("display %s: screen %s no longer fits, and is removed: %s",
		    display->config->name, screen->name, refusal.message);
	screens_remove(&display->screens, screen, draft.now.steady);
}

void display_remake_screens(struct display *display)
{
	for (size_t i = display->screens.count; i-- > 0;)
		remake_screen(display, display->screens.items[i]);
}
