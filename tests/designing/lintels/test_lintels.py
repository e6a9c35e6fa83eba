"""Lintels and sills against hand calculations in kN and m."""

import functools
import math

import pytest

import e030ops
from e030ops.building import reinforcement
from e030ops.designing.actions import Actions
from e030ops.designing.check import check_members
from e030ops.designing.walls.demands import wall_demands
from tests.buildings import FC, FY, bare

KGF_CM2 = 98.0665
ROOT = math.sqrt(FC * KGF_CM2)
BARS = {"top": "2 Ø 5/8", "bottom": "2 Ø 5/8", "ties": "8mm@0.20", "side": "6 Ø 8mm", "legs": 1, "cover": 0.025}


def pierced(sill=0.9, thickness=0.1, load=40.0, **bars):
    """Two walls along X, each with piers of 2 m beside an opening of 1.2 m, between two blind ones."""
    opening = {"from": 2, "width": 1.2, "sill": sill, "height": 2.1 - sill}
    data = bare(
        storeys=[{"height": 2.5, "repeat": 2}],
        walls=[
            *({"section": "M", "points": [[0, y], [5.2, y]], "openings": [opening]} for y in (0, 4)),
            *({"section": "M", "points": [[x, 0.5], [x, 3.5]]} for x in (0, 5.2)),
        ],
        slabs=[{"section": "L", "points": [[0, 0], [5.2, 0], [5.2, 4], [0, 4]], "dead": 1.0, "live": 2.0}],
        point_loads=[{"dead": load, "points": [[1, 0], [4.2, 0], [1, 4], [4.2, 4]]}],
    )
    data["sections"]["M"] = {"type": "wall", "thickness": thickness}
    if bars:
        data["sections"]["D"] = {"type": "beam", "b": 0.1, "h": 1.3} | bars
        data["lintels"] = [{"section": "D", "points": [[2, y], [3.2, y]], "storeys": 1} for y in (0, 4)]
    return data


def given(**keys):
    checked = e030ops.check(e030ops.load(pierced(**BARS | keys)))
    return {each.rule: each for each in check_members(Actions(checked))[checked.building.layout.beams[0]]}


def pier(result):
    return next(wall for wall in result.building.layout.walls if wall.shape.openings)


@functools.cache
def designed(*keys):
    return e030ops.design(e030ops.load(pierced(*keys)))


def test_the_strengths_of_a_lintel_of_one_curtain():
    own, wire = given(), math.pi * 0.004**2
    # The edge bars as a couple, and the web's about the compressed edge.
    assert own["sagging"].capacity == pytest.approx(0.9 * FY * (398e-6 * 1.19 + 6 * wire * 0.61), rel=0.03)
    assert own["shear"].capacity == pytest.approx(0.85 * 0.13 * (0.8 * ROOT + wire / 0.02 * 4200 * KGF_CM2))
    assert own["web_crushing"].capacity == pytest.approx(0.85 * 2.6 * ROOT * 0.13)
    assert own["lintel_diagonals"].capacity == pytest.approx(1.04 * ROOT * 0.13)
    assert own["hook_in_wall"].demand == pytest.approx(1.25 * 0.075 * FY * 0.015875 / ROOT)
    assert {rule for rule, each in own.items() if not each.is_met} == {"lintel_width"}


def test_its_shear_is_that_of_its_hinges_or_of_two_and_a_half_earthquakes():
    light, heavy = given(), given(load=400.0)
    assert 2 < light["shear"].demand / light["lintel_diagonals"].demand < 2.5
    hinges = 2 * heavy["sagging"].capacity / 0.9 / 1.2
    # Its own weight and its strip of floor add a few kN.
    assert hinges < heavy["web_crushing"].demand < hinges + 15
    assert not heavy["lintel_diagonals"].is_met


@pytest.mark.parametrize(
    ("keys", "rule"),
    [
        ({"ties": "8mm@0.21"}, "vertical_steel"),
        ({"ties": "1/2@0.35"}, "bar_spacing"),
        ({"side": "4 Ø 8mm"}, "horizontal_steel"),
        ({"bottom": "3 Ø 1/2"}, "opening_bars"),
    ],
)
def test_one_limit_at_a_time(keys, rule):
    assert {name for name, each in given(**keys).items() if not each.is_met} == {rule, "lintel_width"}


@pytest.mark.parametrize("sill", [0.0, 0.9])
def test_a_thin_lintel_is_reinforced_as_its_wall(sill):
    result = designed(sill)
    spec, wall = result.building.layout.beams[0].profile.spec, pier(result).profile.spec
    assert not result.failing and spec.legs == 1 and spec.ties.rest >= 0.1 and not spec.ties.zones
    assert {bar.x for bar in reinforcement.beam_bars(spec, "start") + reinforcement.curtain_bars(spec)} == {0.0}
    assert spec.ties.size.area / spec.ties.rest >= wall.vertical.size.area / wall.vertical.rest
    assert str(wall.ends.bars) == "2 Ø 5/8" and wall.ends.ties is None


@pytest.mark.parametrize("sill", [0.0, 0.9])
def test_a_thick_lintel_is_a_coupling_beam_with_a_wall_s_web(sill):
    result = designed(sill, 0.2)
    lintel = result.building.layout.beams[0]
    spec, rules = lintel.profile.spec, {each.rule for each in result.requirements[lintel]}
    assert not result.failing and spec.legs >= 2 and "hook_in_wall" in rules
    if sill:
        assert min(spec.top[0].area, spec.bottom[0].area) > 397e-6
        assert 2 * spec.side.largest.area * (spec.side.count + 1) >= 0.0025 * 0.2 * 1.23
    else:
        assert "hoop_spacing" in rules


def test_a_pier_is_judged_at_its_sill_and_under_its_lintel():
    """Its moment changes by its shear times the 1.2 m between them."""
    demands = wall_demands(Actions(designed(0.9).check))
    forces = next(leg for own in demands for leg in own.legs if leg.wall.shape.openings).straight.forces.dead
    assert abs(forces[0, 2]) > 0.01
    assert abs(forces[0, 1] - forces[1, 1]) == pytest.approx(1.2 * abs(forces[0, 2]))


def test_a_single_leg_is_no_hoop_and_a_jamb_needs_its_own_bars():
    wall = {"vertical": "3/8@0.2", "horizontal": "3/8@0.2", "ends": {"length": 0.4, "bars": "4 Ø 1/2", "at": "start"}}
    data = pierced(thickness=0.2, **BARS)
    data["sections"]["M"] |= wall
    checked = e030ops.check(e030ops.load(data))
    found, layout = check_members(Actions(checked)), checked.building.layout
    piers = [
        wall for wall in layout.walls if wall.shape.openings and wall.storey == 1 and wall.shape.line.start[1] == 0
    ]
    unmet = [{each.rule for each in found[member] if not each.is_met} for member in (layout.beams[0], *piers)]
    assert "closed_ties" in unmet[0] and ["opening_bars" in own for own in unmet[1:]] == [True, False]
