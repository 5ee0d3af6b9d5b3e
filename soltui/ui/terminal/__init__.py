"""What Textual leaves undone about the terminal itself."""
