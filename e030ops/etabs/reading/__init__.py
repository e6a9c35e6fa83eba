"""An ETABS text file as records, and the periods in its results."""
