"""Rules from evidence to diagnoses. Their sentences are in diagnosis/wording/."""
