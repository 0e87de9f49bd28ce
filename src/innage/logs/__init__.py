"""A calculator's log: its entries, and the table of figures and totals that is calculated from them."""
