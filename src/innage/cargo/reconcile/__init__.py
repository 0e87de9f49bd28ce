"""Why the other party holds another figure for the same readings."""
