"""Incremental dynamic analysis: its curves, fragilities and collapse margin."""
