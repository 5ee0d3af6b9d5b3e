"""The models of each set. The sets share no model."""

SETS = {
    "tuning": ("tram", "cart", "kiln", "heatsink", "greenhouse"),
    "first-sight": (
        *("ferry", "snake", "crystalliser", "mooring"),
        *("depot", "sonar", "gaslift", "charger"),
    ),
}
