"""The register of issued documents: one SQLite file, to which documents are added but never changed."""

from innage.certificates.register.register import Register, RegisterEntry, Stored

__all__ = ["Register", "RegisterEntry", "Stored"]
