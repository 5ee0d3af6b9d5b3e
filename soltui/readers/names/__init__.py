"""Read the user's own names for rows and columns, since a listing has 8 characters or none.

`files` is the way in. `lists` and `pasted` read a list of names, `alignment` lines it up with a
table, and `pyoptsparse` takes names from what that package prints.
"""
