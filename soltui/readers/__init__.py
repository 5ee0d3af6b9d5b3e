"""Read a file's solves. Each input format has a folder, and `formats.py` chooses among them."""
