"""One module for each kind of paper. To add a kind, name it in `PaperKind`, and list its class in `catalogue`."""
