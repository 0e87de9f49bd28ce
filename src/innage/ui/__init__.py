"""The window. No arithmetic happens here."""
