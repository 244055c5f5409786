"""Exams in many variants, and handouts: documents that an instructor makes from problems."""
