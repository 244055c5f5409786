"""For students: the practice page, and the checking of their own values against a solution."""
