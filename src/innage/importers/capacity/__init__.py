"""Reading the capacity tables of ships and terminals.

`blocks` finds the runs of figures in a file, and `raw_table` sorts their columns into tables of text. `table_builder`
makes a capacity table of each, and asks about whatever the file leaves open. `importer` adds the tables to a ship.
"""
