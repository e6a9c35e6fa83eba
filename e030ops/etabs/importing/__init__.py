"""From the records of an ETABS model to the data of a building file."""
