"""The log around a listing: one small reader for each of its parts."""
