"""One module per standard: plain functions, the standard library only, no I/O."""
