"""Typed text in, results and field errors out, by signals. QtCore only."""
