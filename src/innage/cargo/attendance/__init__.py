"""A job as a whole attendance: the surveys of a ship, a shore and barges, and the summary that compares them.

The modules one level up calculate the tanks of one site. `excerpts` cuts such a one-site job out of a whole one.
"""
