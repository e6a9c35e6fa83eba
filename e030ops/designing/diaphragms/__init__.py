"""Floors in their own plane: shear, chords and collectors."""
