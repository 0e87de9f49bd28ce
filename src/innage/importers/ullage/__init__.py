"""Reading a cargo job from an ullage report, with every column and every row accounted for."""
