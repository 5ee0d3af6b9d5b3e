"""The table of each tab: its columns, its cells, and its lines as filtered and sorted."""
