"""Reading capacity tables: `blocks` finds them, `drafts` sorts their columns, and `settling` asks what is left."""
