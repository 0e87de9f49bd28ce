"""The view-models of the calculator tabs: each calculator's form, its answer and its results."""
