"""What one ground motion does to a building, whichever model found it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from e030ops.building.layout.members import Member
from e030ops.opensees.nonlinear.gauges import Hinge

TRACES = ("time", "roof_x", "roof_y", "shear_x", "shear_y", "input", "damping", "absorbed", "kinetic")
UNFINISHED = ("no_convergence", "time_limit")


@dataclass(frozen=True, eq=False, repr=False)
class MemberResponse:
    """`deformations` are (in shear and in bending, member): the largest over its capacity, for each of `members`.

    `rotations` are the hinges' largest plastic ones, and `yielded_at` and `failed_at` their times, or infinity. `loops`
    are the rotation and moment of a few hinges, by index. `weakened` is whether a column or wall lost strength.
    `secant_period` is that to which the building softened.
    """

    members: tuple[Member, ...]
    deformations: np.ndarray
    hinges: tuple[Hinge, ...]
    rotations: np.ndarray
    yielded_at: np.ndarray
    failed_at: np.ndarray
    loops: Mapping[int, np.ndarray]
    weakened: bool
    failed_panels: int
    lost: Member | None
    secant_period: float


@dataclass(frozen=True, eq=False, repr=False)
class Response:
    """In kN, m and s, with accelerations in g. `stop` is end, collapse, no_convergence or time_limit. Short of the end,
    the peaks are those up to the second `reached`, and the residual drifts are NaN.

    Peaks are by axis, and then by storey. Drifts are at the worst point of the plan; displacements and accelerations
    at the centres of mass. `traces` has a column for each of `TRACES`. Each row of `frames` is a time and the
    displacements of the elastic model's freedoms, around the largest drift. The elastic model has no `members`.
    """

    record: str
    factor: float
    stop: str
    reached: float
    step: float
    roof_displacement: np.ndarray
    base_shear: np.ndarray
    drifts: np.ndarray
    residual_drifts: np.ndarray
    accelerations: np.ndarray
    energy_error: float
    traces: np.ndarray
    frames: np.ndarray
    members: MemberResponse | None = None
    failed_steps: int = 0
    loosened_steps: int = 0

    def trace(self, name: str) -> np.ndarray:
        return self.traces[:, TRACES.index(name)]

    def __repr__(self) -> str:
        return f"Response({self.record!r}, factor {self.factor:.3g}, {self.stop}, drift {self.drifts.max():.5f})"
