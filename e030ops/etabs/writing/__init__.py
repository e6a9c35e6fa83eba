"""From a building to the records of an ETABS text model."""
