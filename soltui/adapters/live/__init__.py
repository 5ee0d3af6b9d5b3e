"""What the adapters of Drake, Pyomo and CasADi share."""
