"""The window's dialogs for imports, certificates, ships, products and help, and its shared prompts."""
