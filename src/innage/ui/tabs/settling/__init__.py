"""The pages of the Cargo tab on which a difference is settled."""
