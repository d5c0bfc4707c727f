/* SPDX-License-Identifier: MIT */
#ifndef STANDIN_BOARD_H
#define STANDIN_BOARD_H

/*
 * The memory that a test shares with the stand-in: the file "board" in the directory that
 * GPIO_STANDIN names. tests/support/board.py mirrors this layout.
 *
 * There are no locks. A line belongs to one request, and a bus is driven by one thread at a time.
 */

#include <linux/gpio.h>
#include <stdint.h>

enum {
	MAX_CHIPS = 8,
	LINES_PER_CHIP = 64, /* A line's number is chip * LINES_PER_CHIP + offset. */
	MAX_DEVICES = 32,
};

enum level {
	LOW,
	HIGH,
	FLOATING,
};

struct line {
	char name[GPIO_MAX_NAME_SIZE];
	char consumer[GPIO_MAX_NAME_SIZE];
	uint64_t flags;	  /* GPIO_V2_LINE_FLAG_* */
	uint64_t high_at; /* When the last slow rise ends. */
	_Atomic int32_t owner;
	uint32_t level;

	/* What sets the level, strongest first. */
	_Atomic uint32_t stuck;
	uint32_t drive;
	uint32_t pulled_low; /* A bit for each device. */
	_Atomic uint32_t resistor;
	uint32_t bias;

	uint32_t listeners;	      /* A bit for each device. */
	_Atomic uint32_t rise_ns;     /* How long the line takes to rise when nothing drives it. */
	_Atomic uint32_t stall_after; /* The call that makes this many more changes blocks first, */
	_Atomic uint32_t stalled;     /* until the test clears this. */
	uint32_t padding;
};

struct gpiochip {
	char label[GPIO_MAX_NAME_SIZE];
	uint32_t num_lines;
	_Atomic uint32_t open_errno;
	_Atomic uint32_t call_errno;
	_Atomic uint32_t failing_calls;	 /* How many more calls fail with call_errno. */
	_Atomic uint32_t write_delay_ns; /* A write reaches its pin up to this much later. */
	_Atomic uint32_t bias_errno;	 /* Asking for a bias fails with this, */
	_Atomic uint32_t ignores_bias;	 /* or does nothing. */
};

enum bus {
	BUS_STROBE,
	BUS_ACKNOWLEDGED,
};

/* The part of an LED chip that must answer within a clock pulse. The rest is tests/support/. */
struct device {
	uint32_t bus;
	uint32_t clk, din, dout, stb;
	_Atomic uint32_t connected;
	_Atomic uint64_t keys;	/* The first key byte is the lowest. */
	_Atomic uint64_t noise; /* Flips these bits in the next scan only. */
	_Atomic uint32_t scans;

	uint32_t selected;
	uint32_t clocks;
	uint32_t command;
	uint64_t answer;
	_Atomic uint32_t answers_late;	 /* Key bits come as the clock rises, not as it falls. */
	_Atomic uint32_t ends_ack_early; /* It lets go as the ninth clock rises. */
};

enum edge_flag {
	EDGE_SLOW = 1,	     /* The line gets there rise_ns later. */
	EDGE_CONTENTION = 2, /* The host drives high while a device pulls low. */
};

struct edge {
	uint64_t time;		 /* CLOCK_MONOTONIC */
	_Atomic uint32_t serial; /* The edge's index plus 1, stored last. */
	uint16_t line;
	uint8_t level;
	uint8_t flags;
};

struct board {
	uint32_t size;		 /* sizeof(struct board), to catch a mirror that has drifted. */
	uint32_t log_length;	 /* A power of two. */
	_Atomic uint32_t logged; /* Edges so far; the log is a ring. */
	_Atomic uint32_t sets, gets, other_calls;
	_Atomic uint32_t last_line_first; /* The order in which one call moves its lines. */
	_Atomic uint32_t call_ns;
	_Atomic uint32_t turn_ns;      /* A change of direction returns this much later. */
	_Atomic uint32_t hiccup_every; /* Every so many sets take hiccup_ns longer to begin. */
	_Atomic uint32_t hiccup_ns;
	struct gpiochip chips[MAX_CHIPS];
	struct line lines[MAX_CHIPS * LINES_PER_CHIP];
	struct device devices[MAX_DEVICES];
	struct edge log[];
};

#endif
