"""Why a run failed: rules from evidence to diagnoses. report/cause_words.py has their words."""
