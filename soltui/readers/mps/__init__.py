"""Models in MPS or LP format, which are solved with HiGHS."""
