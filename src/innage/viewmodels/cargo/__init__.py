"""The view-models of the Cargo tab."""
