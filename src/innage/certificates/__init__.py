"""The certificate: its content, its printing, its register and its rechecking."""
