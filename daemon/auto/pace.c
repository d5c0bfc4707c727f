#include <strings.h>

#include "auto/pace.h"

#define MINUTE_NS (60 * NS_PER_S)
#define LAZY_NS (10 * MINUTE_NS)
#define LEAST_GAP_NS (9500 * NS_PER_MS)

/* Changes come in bursts, and one write can take them all. */
#define FIRST_SETTLE_NS (NS_PER_S / 2)
/* A part that has changed lately is saved once it has stood this long. A sensor seldom does. */
#define LATER_SETTLE_NS (8 * NS_PER_S)
#define PART_CREDITS 5
/* Longer than the period of a slow sensor, which would else use up everyone's early writes. */
#define EARNING_NS (45 * MINUTE_NS)

/* All early writes together. With the 144 lazy ones, no day has more than 280. */
#define EARLY_BURST 40
#define EARLY_COST_NS (15 * MINUTE_NS)
/* These are kept for parts that have all their credits, since sensors could take the rest. */
#define EARLY_RESERVE 10

/* A new part takes the place of the one that has been quiet for longest, if it must. */
static struct pace_part *find_part(struct pace *pace, const char *name)
{
	struct pace_part *part = pace->parts;

	for (size_t i = 0; i < pace->count; i++) {
		if (strcasecmp(pace->parts[i].name, name) == 0)
			return &pace->parts[i];
		if (pace->parts[i].changed_at < part->changed_at)
			part = &pace->parts[i];
	}

	if (pace->count < PACE_PARTS_MAX)
		part = &pace->parts[pace->count++];
	*part = (struct pace_part){ .credits = PART_CREDITS };
	tm16_format(part->name, sizeof(part->name), "%s", name);
	return part;
}

void pace_note_change(struct pace *pace, const char *name, uint64_t now)
{
	if (!pace->dirty_since)
		pace->dirty_since = now;
	if (!name)
		return;

	struct pace_part *part = find_part(pace, name);
	uint64_t earned = part->changed_at ? (now - part->changed_at) / EARNING_NS : 1;

	part->credits = (unsigned)min_u64(PART_CREDITS, part->credits + earned);
	part->changed_at = now;
	if (part->credits)
		part->due = now + (earned ? FIRST_SETTLE_NS : LATER_SETTLE_NS);
}

static uint64_t get_affordable_at(const struct pace *pace, const struct pace_part *part)
{
	unsigned burst = EARLY_BURST - (part->credits < PART_CREDITS ? EARLY_RESERVE : 0);

	return pace->paid_at - min_u64(pace->paid_at, (burst - 1) * EARLY_COST_NS);
}

uint64_t pace_get_due(const struct pace *pace)
{
	uint64_t early = NEVER;

	if (!pace->dirty_since)
		return NEVER;
	if (!pace->written_at)
		return pace->dirty_since + FIRST_SETTLE_NS;

	for (size_t i = 0; i < pace->count; i++) {
		const struct pace_part *part = &pace->parts[i];

		if (part->due)
			early = min_u64(early, max_u64(part->due, get_affordable_at(pace, part)));
	}
	return max_u64(min_u64(max_u64(early, pace->written_at + LEAST_GAP_NS),
			       pace->written_at + LAZY_NS),
		       pace->dirty_since + FIRST_SETTLE_NS);
}

void pace_note_save(struct pace *pace, bool wrote, uint64_t now)
{
	bool is_early = wrote && pace->written_at && now < pace->written_at + LAZY_NS;

	for (size_t i = 0; i < pace->count; i++) {
		struct pace_part *part = &pace->parts[i];

		part->credits -= is_early && part->due && part->due <= now;
		part->due = 0;
	}

	if (is_early)
		pace->paid_at = max_u64(pace->paid_at, now) + EARLY_COST_NS;
	if (wrote)
		pace->written_at = now;
	pace->dirty_since = 0;
}
