"""A cargo job: its tanks, totals and comparisons."""
