"""What came from an ETABS model, and what did not."""
