"""Certificates and other printed documents: their content, layout, PDF, register and rechecking."""
