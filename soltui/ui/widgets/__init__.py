"""The Textual widgets. Each draws what it is given, and holds no state of the view."""
