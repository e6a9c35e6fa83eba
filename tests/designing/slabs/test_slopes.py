"""Slabs on pitched roofs, against the flat slab of the same true span and normal load, in kN and m."""

import math

import pytest
from pytest import approx

import e030ops
from e030ops.designing.loads import live_loads
from e030ops.designing.slabs.schedule import design_floors
from e030ops.report.design.floors import tables
from tests.buildings import bare
from tests.designing.slabs.test_plates import box, point
from tests.designing.slabs.test_punching import FAULTS

KGF = 9.80665e-3


def shed(span, rise, live=1.0, scale=1.0, flat=0.0, **keys):
    """A one-way slab that spans up the slope. `scale` multiplies its dead load, and a `flat` bay may follow it."""
    corners = box(0, 0, span, 12)
    data = bare(
        storeys=[{"height": 3.0}],
        columns=[{"section": "C", "points": corners + [[-flat, y] for y in (0, 12) if flat]}],
        beams=[
            {"section": "V", "points": [[0, y], [span, y]]} | ({"rise": [0, rise]} if rise else {}) for y in (0, 12)
        ],
        slabs=[{"section": "L", "points": box(-flat, 0, span, 12), "span": "x", "dead": 0.0, "live": live}],
        **keys,
    )
    data["beams"] += [{"section": "V", "points": [[x, 0], [x, 12]]} for x in sorted({-flat, 0, span})]
    data["beams"] += [{"section": "V", "points": [[-flat, y], [0, y]]} for y in (0, 12) if flat]
    data["sections"]["L"] = data["sections"]["L"] | {"weight": 4.8 * scale}
    return data


def row_of(data):
    rows = design_floors(e030ops.check(e030ops.load(data))).slabs
    return max((row for row in rows if row.direction == "x"), key=lambda row: row.sagging)


@pytest.mark.parametrize("by_plate", [False, True])
def test_a_slab_spans_its_true_length_under_the_normal_load(by_plate):
    """At 3 in 4 the cosine is 0.8. Dead load lies on the slope, and live load in plan."""
    sloping, level = (
        row_of(shed(span, rise, point_loads=point(span / 2, 6, 0.1) * by_plate, **loads))
        for span, rise, loads in ((2.4, 1.8, {}), (3.0, 0.0, {"live": 0.64, "scale": 0.8}))
    )
    assert sloping.by_plate == by_plate and sloping.span == approx(3.0)
    assert sloping.sagging == approx(level.sagging, rel=0.03)
    assert sloping.under_partitions.ratio == approx(level.under_partitions.ratio, rel=0.03)
    assert sloping.concrete == approx(level.concrete, rel=0.04) and sloping.shear >= level.shear


@pytest.mark.parametrize(("degrees", "flat", "least"), [(2, 0, 100), (8, 0, 75), (21.8, 0, 50), (21.8, 4, 100)])
def test_a_roofs_least_live_load_falls_with_its_slope(degrees, flat, least):
    """E.020 7.1 b. A slab that is flat in part has no relief."""
    (row,), _ = live_loads(e030ops.load(shed(4, 4 * math.tan(math.radians(degrees)), flat=flat)).layout)
    assert row.requirements[0].demand == approx(least * KGF, rel=1e-3)


def test_the_rules_of_a_building_are_in_its_units():
    rules = tables(e030ops.design(e030ops.load(FAULTS / "e060/slab_partitions.yaml")))[0].records()
    assert [(row["demand"], row["unit"]) for row in rules if row["rule"] == "roof_live_load"] == [
        (approx(0.1), "tonf/m²")
    ]
