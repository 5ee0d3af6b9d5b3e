"""The parts of the main screen, each a function from a page and a state to lines of text."""
