"""Tests on real kernels and on ARM. docs/testing.md says how to run them."""
