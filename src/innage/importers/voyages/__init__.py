"""Reading a ship's voyages from a spreadsheet, for its vessel experience factor (VEF)."""
