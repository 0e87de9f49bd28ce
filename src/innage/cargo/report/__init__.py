"""The tables of tanks, gauges and totals that are made from a calculated cargo job, for the screen and the paper."""
