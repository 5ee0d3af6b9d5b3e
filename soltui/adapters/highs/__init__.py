"""A solved `highspy.Highs` as a Solution. highspy, an extra, is imported where it is used."""
