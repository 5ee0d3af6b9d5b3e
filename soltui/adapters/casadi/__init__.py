"""A CasADi `Opti` as a Problem, and its last solve as a Solution."""
