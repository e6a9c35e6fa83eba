"""The moments and loads that a slab puts on the columns that bear it directly, which the frame lacks: E.060 13.5.3."""

from __future__ import annotations

import functools
from collections import defaultdict

import numpy as np

from e030ops.analysis.e030.check import Check
from e030ops.building.layout.gravity import column_weight
from e030ops.building.layout.members import Column
from e030ops.designing.columns.heights import turns_freely
from e030ops.designing.slabs.analysis import floor_analyses
from e030ops.designing.slabs.cases import DEAD, LIVE, SWAYS
from e030ops.opensees.elastic import has_shell_floors
from e030ops.opensees.plates.resultants import axes_at
from e030ops.standards.e060.combinations import Effects

FOOT, TOP = 0, 1
_CARRY_OVER = 0.5
EndMoments = dict[int, np.ndarray]
"""At the foot, the top or both: (the plate's case, Mx My), in the section's axes."""


def slab_moments(check: Check) -> dict[Column, EndMoments]:
    """The columns under and over a slab share its moment by their stiffness."""
    layout = check.model.layout
    under = {(column.storey, column.post): column for column in layout.columns}
    over = {column.joints[0]: column for column in layout.columns}
    found: dict[Column, EndMoments] = defaultdict(dict)
    for analysis in floor_analyses(check):
        is_flat = all(slab.secant == 1 for slab in analysis.floor.deck.plan.slabs)
        for head, of_plate in (analysis.column_reactions or {}).items():
            assert head.post
            moments = of_plate[:, 1:].copy()
            if has_shell_floors(layout) and is_flat:
                moments[SWAYS] = 0.0
            for below in filter(None, (under.get((storey, head.post)) for storey in analysis.floor.storeys)):
                ends = {below: TOP} | ({over[below.joints[-1]]: FOOT} if below.joints[-1] in over else {})
                turns = moments @ np.linalg.inv(sum(map(_stiffness, ends), np.zeros((2, 2))))
                for column, end in ends.items():
                    share = turns @ _stiffness(column) @ axes_at(column.post.angle).T
                    found[column][end] = share if end == TOP else -share
    return dict(found)


@functools.lru_cache(maxsize=2)
def drawn_loads(check: Check) -> dict[Column, np.ndarray]:
    """(dead, live) in compression: what the plates over it give a column beyond the take-off.

    A continuous slab hangs more on an inner column than the load that lies nearest to it.
    """
    model, layout = check.model, check.model.layout
    under = {(column.storey, column.post): column for column in layout.columns if column in model.elements_of}
    starting, ending = ({column.joints[end]: column for column in under.values()} for end in (0, -1))

    def at_end(column: Column, sign: int) -> np.ndarray:
        """Under its foot for a `sign` of 1, and on its top for -1. The model lumps half of its weight at each end."""
        return model.gravity_forces[:, model.elements_of[column][0], 0] + (sign * column_weight(column) / 2, 0.0)

    found: dict[Column, np.ndarray] = defaultdict(lambda: np.zeros(2))
    for analysis in floor_analyses(check):
        for head, of_plate in (analysis.column_reactions or {}).items():
            assert head.post
            plate = np.array([of_plate[DEAD, 0], of_plate[LIVE, 0].clip(min=0).sum()])
            for below in filter(None, (under.get((storey, head.post)) for storey in analysis.floor.storeys)):
                above = starting.get(below.joints[-1])
                extra = (plate - at_end(below, -1) + (at_end(above, 1) if above else 0.0)).clip(min=0)
                column: Column | None = below
                while column:
                    found[column] += extra
                    column = ending.get(column.joints[0])
    return dict(found)


def _stiffness(column: Column) -> np.ndarray:
    """E I / h, against slopes along X and Y."""
    angle, profile = column.post.angle, column.profile
    x, between, y = (profile.moments.along(turn - angle) for turn in (0.0, np.pi / 4, np.pi / 2))
    product = between - (x + y) / 2
    return profile.concrete.modulus / column.height * np.array([(x, product), (product, y)])


def with_slab_moments(check: Check, column: Column, frame: Effects, ends: EndMoments, at: np.ndarray) -> Effects:
    """`frame` is (station, P Mx My Vx Vy), and `at` each station's share of the way from the foot to the soffit, where
    the whole moment acts. An end with no slab of its own takes half that of the other, unless it is pinned."""
    assert frame.patterns is not None
    dead, live, quake, patterns = (each.copy() for each in (frame.dead, frame.live, frame.quake, frame.patterns))
    for end, near in ends.items():
        is_held = [end == FOOT or not turns_freely(check.model.layout, column, axis) for axis in (0, 1)]
        far = -_CARRY_OVER * near * is_held * (1 - end not in ends)
        foot, top = (far, near) if end == TOP else (near, far)
        cases = np.zeros((len(near), len(at), 5))
        cases[..., 1:3] = foot[:, None] + (top - foot)[:, None] * at[:, None]
        cases[..., 3:] = (top - foot)[:, None] / column.height
        dead += cases[DEAD]
        live += cases[LIVE].sum(axis=0)
        quake += np.abs(cases[SWAYS])
        patterns += [(sense * cases[LIVE]).clip(min=0).sum(axis=0) for sense in (-1, 1)]
    return Effects(dead, live, quake, patterns)
