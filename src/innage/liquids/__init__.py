"""One file for each way of correcting a liquid, and weighing."""
