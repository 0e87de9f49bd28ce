"""The page of a calculator: its inputs, its answer, and its log and working."""
