"""Files in and out: decoding, the log around a listing, JSON, CSV and safe writing."""
