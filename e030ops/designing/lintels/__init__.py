"""The wall over a door or window, with the sill above it."""
