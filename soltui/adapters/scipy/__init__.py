"""Results of `scipy.optimize` as solutions."""
