"""Time histories: the ground motions of a building, its response to each, and the verdict of E.030."""
