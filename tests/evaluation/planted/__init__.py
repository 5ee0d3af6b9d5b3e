"""Engineering models with one planted fault each, solved by the SNOPT 7.4 in Drake.

    pip install drake . && python -m tests.evaluation.planted OUTDIR [SET or FAMILY ...]

The sets share no family. Kind, blame and evidence are model-labelled.
"""
