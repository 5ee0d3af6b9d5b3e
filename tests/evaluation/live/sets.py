"""The models of each set. The sets share no model."""

SETS = {
    "tuning": ("tram", "cart", "kiln", "heatsink", "greenhouse"),
}
