"""The Cargo tab, with a page for each part of a job."""
