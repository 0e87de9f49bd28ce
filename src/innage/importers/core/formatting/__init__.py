"""What a workbook shows on the screen, but the calamine library does not report.

There is a module for each type of file. Each fills in a `SheetAppearance`, and `as_shown` applies that to the rows.
"""
