"""The open cargo job, which the session owns. The view-models of the Cargo tab are built on it."""
