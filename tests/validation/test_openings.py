"""Walls with doors and windows against a plane-stress mesh. Run this module to print the table of the manual."""

import numpy as np
import pytest

import e030ops
from e030ops.analysis.linear.model import linear_model
from tests.buildings import bare
from tests.validation.plane_stress import GRAVITY, MODULUS, POISSON, flexibility

HEIGHT, THICKNESS, WEIGHT = 2.6, 0.15, 400.0


def door(start, width=0.9):
    return start, width, 0.0, 2.1


def window(start, width=1.2, sill=0.9, height=1.2):
    return start, width, sill, height


WALLS = {
    "one window": (3.0, [[window(0.9)]] * 3),
    "two windows": (6.0, [[window(0.9), window(3.9)]] * 5),
    "wide windows, slender piers": (6.0, [[window(0.5, 2.2), window(3.3, 2.2)]] * 4),
    "small high window": (4.0, [[window(1.5, 0.6, 1.7, 0.4)]] * 3),
    "one storey, door and window": (7.0, [[door(1.0), window(3.5, 2.0)]]),
    "central doors": (5.0, [[door(2.0, 1.0)]] * 8),
    "doors near an end": (4.0, [[door(0.4)]] * 5),
    "two doors": (6.0, [[door(0.9, 1.2), door(3.9, 1.2)]] * 6),
    "doors and windows": (8.0, [[door(1.0), window(3.0, 1.5), window(6.0, 1.0)]] * 3),
    "garage under windows": (6.0, [[door(1.5, 3.0)], *[[window(0.9), window(3.9)]] * 3]),
    "door under a solid wall": (4.0, [[door(1.4, 1.2)], [], [], []]),
    "staggered doors": (5.0, [[door(0.8)], [door(3.3)]] * 3),
    "staggered windows": (5.0, [[window(0.7)], [window(3.1)]] * 2),
    "half-staggered doors": (4.5, [[door(1.2, 1.2)], [door(1.9, 1.2)]] * 2),
    "staggered doors and windows": (7.0, [[door(0.6), window(4.0, 1.8)], [window(1.0, 1.5), door(5.2)]] * 2),
}


def ours(length, openings):
    """The flexibility of each of two such walls under a floor, which two more hold across."""
    keys = "from", "width", "sill", "height"
    walls = [
        {"section": "M", "points": [[0, y], [length, y]], "storeys": storey}
        | {"openings": [dict(zip(keys, each, strict=True)) for each in own]}
        for y in (0, 6)
        for storey, own in enumerate(openings, start=1)
    ]
    walls += [{"section": "T", "points": [[x, 2.5], [x, 3.5]]} for x in (0, length)]
    data = bare(
        storeys=[{"height": HEIGHT, "repeat": len(openings), "centre": [length / 2, 3]}],
        materials={"concrete": {"type": "concrete", "fc": 21, "E": MODULUS / 1e3, "poisson": POISSON}},
        sections={"M": {"type": "wall", "thickness": THICKNESS}, "T": {"type": "wall", "thickness": 0.05}}
        | {"L": {"type": "solid_slab", "thickness": 0.12}},
        walls=walls,
        slabs=[{"section": "L", "points": [[0, 0], [length, 0], [length, 6], [0, 6]]}],
    )
    model = linear_model(e030ops.load(data).layout)
    return 2 * model.level_motion[0] @ model.flexibility @ model.level_motion[0].T


def compared(name, size):
    """The mesh's first period; our error in the first two; and our worst error in any storey's drift."""
    length, openings = WALLS[name]
    both = np.array([ours(length, openings), flexibility(length, THICKNESS, HEIGHT, openings, size)])
    periods = 2 * np.pi * np.sqrt(np.linalg.eigvalsh(both)[:, :-3:-1] * WEIGHT / GRAVITY)
    drifts = np.diff(both @ np.arange(1, len(openings) + 1), prepend=0)
    return periods[1, 0], periods[0] / periods[1] - 1, max(drifts[0] / drifts[1] - 1, key=abs)


@pytest.mark.parametrize("name", WALLS)
def test_periods_are_within_5_percent_and_drifts_within_10(name):
    _, periods, drift = compared(name, 0.1)
    assert np.abs(periods).max() < 0.05
    assert abs(drift) < 0.10


if __name__ == "__main__":
    for name, (length, openings) in WALLS.items():
        period, errors, drift = compared(name, 0.05)
        cells = f"{period:.3f}", " / ".join(f"{100 * error:+.1f}" for error in errors), f"{100 * drift:+.1f}"
        print(f"| {name} | {length:g} | {len(openings)} |", " | ".join(cells), "|")
