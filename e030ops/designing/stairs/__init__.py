"""Flights and landings, as one-way slabs."""
