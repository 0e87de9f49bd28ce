"""Writing cargo reports and other tables of results to CSV files and xlsx workbooks."""
