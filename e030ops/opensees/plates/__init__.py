"""Floors as plates: their `mesh` of shells, and their bending under gravity."""
