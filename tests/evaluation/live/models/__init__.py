"""One file for each model: `build()` makes it healthy, and `CASES` lists its faults."""
