"""The view-models of the Cargo tab: its pages, grids, imports and papers."""
