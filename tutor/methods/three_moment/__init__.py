"""The three-moment equation, for continuous beams and for frames that do not sway."""
