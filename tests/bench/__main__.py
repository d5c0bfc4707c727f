"""Prints the benchmark's tables in Markdown: all, or those of the parts that are named."""

import sys

from . import flood, keys, latency, rest, wire, writes

PARTS = {"wire": wire.measure, "latency": latency.measure, "rest": rest.measure,
         "keys": keys.measure, "flood": flood.measure, "writes": writes.measure}

if not set(sys.argv[1:]) <= set(PARTS):
    sys.exit(f"the parts are {', '.join(PARTS)}")
for name in sys.argv[1:] or PARTS:
    PARTS[name]()
