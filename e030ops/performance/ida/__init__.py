"""Incremental dynamic analysis, apart from any building: which runs to make, and what they show."""
