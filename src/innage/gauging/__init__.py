"""From a gauge to a volume, on a worksheet: by a ship's tables, by rows copied from its book, or by the wedge."""
