"""What a solver printed: PRINT, SUMMARY and SOLUTION files, and console captures."""
