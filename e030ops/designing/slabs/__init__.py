"""Slabs: each `floor` and its `panels`, as `strips` or as a `plate`; how to `choose` their bars, their `schedule`,
their `punching`, and the limits on a `flat_system`."""
