"""The sentences for causes, limits and exits. They quote the evidence and compute nothing new.

Each module of `rules/` has its namesake here, with a function for each clue that it can find.
"""
