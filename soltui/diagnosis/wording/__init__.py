"""The sentences for causes, limits and exits. They quote the evidence and compute nothing new."""
