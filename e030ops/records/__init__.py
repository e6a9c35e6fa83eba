"""Ground motions, with no knowledge of a building. Accelerations are in g."""
