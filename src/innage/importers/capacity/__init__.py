"""Reading the capacity tables of ships and terminals.

`reading` runs an import. `sheets` opens the files, and `table_search` finds their tables: `blocks` finds the runs of
figures, and `raw_table` sorts their columns into tables of text. `table_builder` makes a capacity table of each, and
asks about whatever the file does not say. `importer` adds the tables to a ship.
"""
