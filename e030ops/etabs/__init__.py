"""ETABS's text models, to and from a building's data."""
