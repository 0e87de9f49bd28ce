"""The tabs. Each knows its view-model, and not the window."""
