"""The calculation of a tank's volume from its gauge: by capacity tables, by rows copied from a book, or by a wedge."""
