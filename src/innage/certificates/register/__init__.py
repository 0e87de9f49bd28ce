"""The register of issued documents: one SQLite file, only ever added to."""

from innage.certificates.register.register import Entry, Register, Stored

__all__ = ["Entry", "Register", "Stored"]
