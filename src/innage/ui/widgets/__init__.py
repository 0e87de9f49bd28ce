"""The widgets that the tabs and dialogs share, such as forms, tables, charts and the page preview."""
