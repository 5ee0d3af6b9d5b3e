"""Plots and gauges as plain data, and their drawing as lines of text."""
