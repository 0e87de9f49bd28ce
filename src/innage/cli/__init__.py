"""The command line. Qt is loaded only to make a PDF."""
