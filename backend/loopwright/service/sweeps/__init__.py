"""Sets of runs that vary one velocity limit."""
