"""A cargo job from an ullage report, accounting for every column and every row; and a report to a workbook."""
