"""The models of each set. The sets share no model.

Both have been seen, so a fair score of changed experiments needs new models.
"""

SETS = {
    "tuning": ("tram", "cart", "kiln", "heatsink", "greenhouse"),
    "first-sight": (
        *("ferry", "snake", "crystalliser", "mooring"),
        *("depot", "sonar", "gaslift", "charger"),
    ),
}
