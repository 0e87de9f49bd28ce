"""The tables and papers that are made from a `JobReport`."""
