"""Models with one planted fault each, built in Drake, Pyomo and CasADi. See README.md."""
