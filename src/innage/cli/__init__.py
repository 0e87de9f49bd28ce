"""The `innage` command line, with its commands and their flags. The commands load Qt only to make a PDF."""
