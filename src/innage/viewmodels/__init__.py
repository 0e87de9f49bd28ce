"""Typed text in, results and field errors out, by signals. No widgets."""
