"""Other programs' objects as solutions. No module here reads a file."""
