"""The standards' equations, with one module for each standard. They use only the standard library, and no I/O."""
