"""Read the log around a listing, with one small module for each of its parts."""
