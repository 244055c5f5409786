"""Reading and checking a problem file; the frozen Problem."""
