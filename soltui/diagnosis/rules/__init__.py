"""The rules that turn evidence into diagnoses. Their sentences are in diagnosis/wording/.

A rule's docstring states when it applies. "Planted" runs are those of tests/evaluation/planted,
whose faults are known.
"""
