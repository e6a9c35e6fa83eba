"""What holds up the ends of an element."""

from __future__ import annotations

import numpy as np

from e030ops.analysis.linear.model import LinearModel


def upward_force(model: LinearModel, element: int, side: int) -> np.ndarray:
    """At its start (0) or its end, under dead and under live load. On a slope, the axial force has a part in it."""
    forces = model.gravity_forces[:, element]
    return (forces[:, 6:9] if side else forces[:, :3]) @ model.elements[element].axes[:, 2]
