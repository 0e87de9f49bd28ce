"""The view-models of the Cargo tab: its grid, panes and imports, and its explanation, VEF and voyage pages."""
