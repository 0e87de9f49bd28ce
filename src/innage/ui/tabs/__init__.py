"""The window's tabs. Each knows its view-model, but not the window."""
