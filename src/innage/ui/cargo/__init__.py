"""The Cargo tab, with its panes and its pages for a difference, a VEF and a voyage."""
