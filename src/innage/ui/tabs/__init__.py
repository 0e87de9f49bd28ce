"""The Register tab, and the base class of all pages. No page knows the main window."""
