"""The calculator tabs, the Register tab, and the base class of all pages. None of them knows the main window."""
