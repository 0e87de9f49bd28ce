"""Importing ullage reports, capacity tables, voyages and batch inputs from CSV files and workbooks."""
