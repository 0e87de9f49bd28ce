"""Finding why another party has a different figure for the same readings."""
