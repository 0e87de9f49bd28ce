"""Reading capacity tables: `blocks` finds them, `raw_table` sorts their columns, and `table_builder` asks the rest."""
