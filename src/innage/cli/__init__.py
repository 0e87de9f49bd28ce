"""The command line. Qt loads only for a PDF."""
