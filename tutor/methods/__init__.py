"""The hand methods. Each works as a student would and records its steps."""
