"""Where a key leads from a page: to a new state, or to words that say why it leads nowhere.

These are pure functions. The app calls one for each key, and the screen shows the answer.
"""
