"""Text with a role, which is how reports mark what is good or bad without knowing of colours."""

# Text, and a role such as "bad" or "muted". The viewer's widgets/styles.py gives each its look.
Span = tuple[str, str]
