"""Concrete walls with openings: the stiffness that makes their piers and lintels sway as the whole wall does."""
