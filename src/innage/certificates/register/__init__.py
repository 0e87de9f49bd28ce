"""The register of issued documents: one SQLite file, only ever added to."""

from innage.certificates.register.register import Register, RegisterEntry, Stored

__all__ = ["Register", "RegisterEntry", "Stored"]
