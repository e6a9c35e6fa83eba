"""Floors in their plane, against the statics of a beam on its side."""

import math

import numpy as np
import pytest

import e030ops
from e030ops.designing.diaphragms import sheet
from e030ops.designing.diaphragms.demands import floor_demands
from e030ops.designing.diaphragms.floor import floors_of
from e030ops.designing.diaphragms.loads import floor_loads
from e030ops.designing.diaphragms.schedule import design_diaphragms
from e030ops.standards.e060 import diaphragms
from tests.buildings import bare, frame, lopsided

L, B = 24.0, 6.0
PRESSURE = 0.15 * 24 + 4.0
"""Of the slab and its dead load, in kPa."""
ACCELERATION = 0.45 * 1.0 * 2.5 * 1.0 / 6
"""Z U C S / R on the plateau, in g."""
W = ACCELERATION * PRESSURE * B
"""On each metre of the span."""
LEVER = B - 2 * 0.15
"""Chords lie 0.15 m inside an edge that has no beam."""
KGF_CM2 = 98.0665


def at(*points, angle=0.0):
    cosine, sine = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    return {"points": [[x * cosine - y * sine, x * sine + y * cosine] for x, y in points]}


def span(angle=0.0, edition=2018, wall=B, **keys):
    """One slab between two end walls, which take almost no moment in plan, on props that take almost no shear."""
    data = bare(
        columns=[{"section": "prop"} | at(*((x, y) for x in (4.5, 12, 19.5) for y in (0, B)), angle=angle)],
        walls=[{"section": "M"} | at((x, (B - wall) / 2), (x, (B + wall) / 2), angle=angle) for x in (0, L)],
        slabs=[{"section": "L", "dead": 4.0, "live": 0.0} | at((0, 0), (L, 0), (L, B), (0, B), angle=angle)],
    )
    data["sections"]["prop"] = {"type": "column", "b": 0.2, "h": 0.15}
    data["seismic"] |= {"edition": edition, "system": {"x": "walls", "y": "walls"}}
    return data | keys


def demand(data, level=1):
    checked = e030ops.check(e030ops.load(data))
    floor = [floor for floor in floors_of(checked.model.layout) if floor.level.number == level]
    return checked, floor_demands(checked, floor)[0]


def across(found, kind, where=lambda section: True):
    """The forces of the earthquake along Y."""
    return [
        force
        for section, force in zip(found.sections, found.forces.quake[1], strict=True)
        if section.kind == kind and where(section)
    ]


def rows(data):
    return design_diaphragms(e030ops.check(e030ops.load(data)), {})


def on_x(x):
    return lambda section: max(abs(section.line.start[0] - x), abs(section.line.end[0] - x)) < 1e-3


@pytest.fixture
def centred(monkeypatch):
    monkeypatch.setattr("e030ops.analysis.e030.lateral.ECCENTRICITY", 0.0)


def test_strength_by_hand():
    """A metre of 5 cm topping of f'c 210 with 0.0018: 0.85 × 500 cm² × (0.53 × 14.49 + 7.56) = 6477 kgf."""
    fc, fy = 210 * KGF_CM2, 4200 * KGF_CM2
    assert diaphragms.shear_strength(fc, fy, 0.05, 0.9e-4) == pytest.approx(6.477 * 9.80665, rel=1e-3)
    assert diaphragms.shear_strength(fc, fy, 0.05, 9e-4) == pytest.approx(12.933 * 9.80665, rel=1e-3)
    assert diaphragms.shear_steel(fc, fy, 0.05, 6.477 * 9.80665) == pytest.approx(0.9e-4, rel=1e-3)


def test_a_long_floor_between_two_walls_is_a_simple_beam(centred):
    _, found = demand(span())
    assert across(found, "wall") == pytest.approx([W * L / 2] * 2, rel=0.01)
    assert across(found, "shear", on_x(0)) == pytest.approx([W * L / 2], rel=0.01)
    assert across(found, "shear", on_x(L / 4)) == pytest.approx([W * L / 4] * 2, rel=0.01)
    assert max(across(found, "chord")) == pytest.approx(W * L**2 / 8 / LEVER, rel=0.01)


def test_accidental_torsion_is_combined_on_the_forces():
    """Moving the whole weight by 0.05 L adds a tenth to one reaction, and nothing to the moment at mid-span."""
    data = span()
    data["seismic"]["accidental_torsion"] = "static"
    checked, found = demand(data)
    force = ACCELERATION * checked.model.layout.levels[0].weight
    walls = force - W * L
    # The torque's share of the walls' own inertia never passes through the slab.
    own = (walls * L**2 / 4) / (walls * (L**2 / 4 + B**2 / 12) + W * L * (L**2 + B**2) / 12)
    assert across(found, "wall") == pytest.approx([W * L / 2 + 0.05 * force * (1 - own)] * 2, rel=0.01)


def test_the_strips_beside_a_central_opening_share_the_shear(centred):
    """A 6 m by 3 m opening leaves strips of 1.5 m. At its side, each carries the load on half of its own length."""
    data = span()
    data["slabs"].append({"section": "none"} | at((9, 1.5), (15, 1.5), (15, 4.5), (9, 4.5)))
    _, found = demand(data)
    prop = 0.2 * 0.15 * 3 * 24
    strips = across(found, "shear", lambda section: on_x(9)(section) and section.width < 2)
    assert strips == pytest.approx([W / 4 * 3 + ACCELERATION * prop / 4] * 2, rel=0.01)
    assert across(found, "wall") == pytest.approx([W * (9 + 3 / 2)] * 2, rel=0.01)
    # The four chords at mid-span, 0.15 m inside the edges, are two couples.
    middle = [k for k, section in enumerate(found.sections) if section.kind == "shear" and on_x(L / 2)(section)]
    outer, inner = sorted(found.forces.quake[1, middle[0] + 1 : middle[0] + 3], reverse=True)
    assert outer * LEVER + inner * 3.3 == pytest.approx(W * (9 * 9 / 2 + 3 / 2 * 10.5), rel=0.01)


def test_what_a_short_wall_does_not_take_at_its_side_goes_to_its_collectors(centred):
    data = span(wall=3.0, beams=[{"section": "V"} | at((x, 0), (x, B)) for x in (0, L)])
    _, found = demand(data)
    # Half of the slab, and the 3 m of beam that overhang the wall.
    dragged = W * L / 2 + ACCELERATION * 0.3 * 0.5 * 24 * 3
    collectors, beside = across(found, "collector", on_x(0)), across(found, "wall", on_x(0))
    assert sum(collectors) + sum(beside) == pytest.approx(dragged, rel=0.01)
    # The outer quarter of a parabola has 5/32 of its area.
    assert collectors == pytest.approx([dragged * 5 / 32] * 2, rel=0.1)
    assert [section.line.length for section in found.sections if section.kind == "collector"] == pytest.approx([3] * 4)


def test_a_backstay_floor_hands_the_tower_s_shear_to_the_basement_walls(centred):
    """The basement's end walls take all that the tower's wall does not keep below the ground, half each."""
    data = span(storeys=[{"height": 3.0, "basement": True}, {"height": 3.0}])
    data["walls"] = [wall | {"storeys": 1} for wall in data["walls"]] + [{"section": "M"} | at((12, 0), (12, B))]
    data["walls"] += [{"section": "M"} | at((9, y), (15, y)) for y in (0, B)]
    data["slabs"][0]["storeys"] = data["columns"][0]["storeys"] = 1
    data["slabs"].append({"section": "L", "storeys": 2, "dead": 30.0} | at((9, 0), (15, 0), (15, B), (9, B)))
    data["slabs"][0] |= {"dead": 0.0}
    data["sections"]["L"]["weight"] = 0
    data["materials"]["concrete"]["unit_weight"] = 15
    checked, found = demand(data)
    model = checked.model
    end = next(wall for wall in model.layout.walls if wall.storey == 1 and wall.shape.line.start[0] == 0)
    # Less the inertia of the wall's own upper half.
    floor = model.layout.bodies[found.floor.index]
    own = np.zeros(len(model.flexibility))
    own[model.first_freedoms[found.floor.index] + 1] = end.weight / 2 / floor.weight
    reaction = checked.earthquake(model.member_shear[end][1] - own)[1]
    assert reaction > 0.2 * checked.earthquake(model.storey_shear[1, 1])[1]
    assert across(found, "wall", on_x(0)) == pytest.approx([reaction], rel=0.01)
    assert across(found, "shear", on_x(7.5)) == pytest.approx([reaction] * 2, rel=0.01)
    assert max(across(found, "chord", lambda section: section.beam is None)) >= reaction * 9 / B


def test_a_turned_plan_has_the_same_forces(centred):
    """The worst direction is across the span. The least base shear scales the floor's acceleration that way."""
    for angle in (30, 45):
        checked, found = demand(span(angle))
        force = checked.earthquake(np.array([*at((0, 1), angle=angle)["points"][0], 0.0])).max()
        w = force / found.floor.body.weight * PRESSURE * B
        assert w == pytest.approx(W, rel=0.15)
        kinds, worst = np.array([section.kind for section in found.sections]), found.forces.quake.max(axis=0)
        assert worst[kinds == "wall"] == pytest.approx([w * L / 2] * 2, rel=0.01)
        assert worst[kinds == "chord"].max() == pytest.approx(w * L**2 / 8 / LEVER, rel=0.01)


def test_the_edition_of_2003_sets_a_least_force():
    data = span(edition=2003)
    data["seismic"]["zone"] = 3
    _, found = demand(data)
    assert across(found, "wall") == pytest.approx([0.4 * 0.6 * PRESSURE * B * L / 2] * 2, rel=0.01)


@pytest.mark.parametrize("modelling", [{}, {"slabs": "shell"}])
def test_the_members_balance_the_load_on_each_floor(modelling):
    """The inertia is found from the members' forces, so it must come out as the unit load that caused them."""
    model = e030ops.check(e030ops.load(lopsided() | {"modelling": modelling})).model
    for floor in floors_of(model.layout):
        own = sheet.sheet_of(floor)
        loads, first = floor_loads(model, floor, own), 2 + model.first_freedoms[floor.index]
        assert np.abs(loads.nodal.sum(axis=0)).max() < 1e-8
        expected = np.zeros((2, 2 + model.body_freedoms))
        expected[0, first] = expected[1, first + 1] = 1.0
        centre = np.hypot(*(own.mesh.nodes[own.mesh.cells].mean(axis=1) - floor.body.centre).T).argmin()
        inertia = loads.within[centre].sum(axis=0)[:, : expected.shape[1]] * floor.body.weight
        weight = own.mesh.areas[centre] * (0.15 * 24 + 1.0 + 0.25 * 2.0)
        assert inertia / weight == pytest.approx(expected, abs=0.06)


def test_a_floor_of_shells_has_more_of_its_inertia_at_mid_span(centred):
    """Between an even load, M = V L / 4, and a half sine, M = V L / π."""
    data = span(modelling={"slabs": "shell"})
    _, found = demand(data)
    moment, shear = max(across(found, "chord")) * LEVER, max(across(found, "wall"))
    assert 1.1 / 4 < moment / shear / L < 1.02 / math.pi


def test_supports_take_the_place_of_the_members_below(centred):
    data = span(storeys=[{"height": 3.0, "repeat": 2}])
    data["walls"][1]["storeys"] = 2
    data["supports"] = [{"type": "fixed", "storeys": 1} | at((L, 0), (L, B))]
    checked = e030ops.check(e030ops.load(data))
    floor = next(floors_of(checked.model.layout))
    own = sheet.sheet_of(floor)
    along_y = floor_loads(checked.model, floor, own).within[..., 1, 2:].sum(axis=(0, 1))
    # The upper floor's load reaches the supports, and accelerates nothing on the way.
    assert along_y[4] == pytest.approx(0, abs=1e-3)
    assert along_y[1] == pytest.approx(PRESSURE * L * B / floor.body.weight, rel=0.01)


def topping(dead):
    data = span()
    data["sections"]["L"] = {"type": "ribbed_slab", "thickness": 0.25, "weight": 3.6}
    data["slabs"][0] |= {"dead": dead, "span": "y"}
    return data


def test_a_topping_gets_a_mesh_and_its_chords_get_bars(centred):
    """Vu = 0.1875 × 33.6 × 6 × 12 = 454 kN, and 6 m of topping have 0.85 × 0.3 × (878 + 741) = 413 kN."""
    found, _ = rows(topping(30.0))
    shear = [row for row in found if row.kind == "wall" and row.added]
    assert [(str(row.added), round(row.force)) for row in shear] == [("3/8@0.25", 454)] * 2
    # Tu = 454 × 6 / 5.7 = 478 kN needs 12.6 cm², of which the topping has 0.75 × 1.5 m × 0.9 cm²/m.
    chords = [row for row in found if row.kind == "chord" and row.line.length == pytest.approx(L)]
    assert [(str(row.added), round(row.force)) for row in chords] == [("3 Ø 1", 478)] * 2
    assert chords[0].steel == pytest.approx(3 * 5.1e-4 * L * 77)
    # On a sixth of the depth that is 9.6 MPa, past 0.25 f'c.
    assert "collector_hoops" in rows(topping(30.0))[1]
    assert not any(row.unmet for row in found)


def test_a_topping_past_the_limit_on_shear_fails(centred):
    """0.85 × 2.1 × 1657 kPa × 0.3 m² = 887 kN, against 0.1875 × 67.2 × 72 = 907 kN."""
    data = topping(30.0)
    data["storeys"] = [{"height": 3.0, "weight": 2 * e030ops.load(data).layout.levels[0].weight}]
    unmet = [each for row in rows(data)[0] for each in row.unmet if each.rule == "diaphragm_shear"]
    assert [(each.demand, each.capacity) for each in unmet] == [pytest.approx((907, 887), rel=0.005)] * 2


def test_the_tip_of_a_sharp_corner_does_not_govern():
    outline = (0, 0), (6, 0), (12, 0), (6, 1.5), (0, 3)
    data = topping(2.0) | {"columns": [{"section": "C"} | at(*outline)]}
    data["beams"] = [{"section": "V"} | at(*outline, outline[0])]
    data["walls"] = [{"section": "M"} | at((0, 0), (0, 3)), {"section": "M"} | at((10, 0), (12, 0))]
    data["slabs"][0] |= at(*outline)
    assert all(row.line.length > 0.3 and not row.added for row in rows(data)[0] if row.kind == "shear")


def test_floors_that_repeat_are_solved_once(monkeypatch):
    made = []
    monkeypatch.setattr(
        "e030ops.designing.diaphragms.demands.sheet_of", lambda floor: made.append(floor) or sheet.sheet_of(floor)
    )
    rows(frame(4))
    assert len(made) == 1


def test_what_is_left_out_is_named(monkeypatch):
    corners = frame(1, grid={"x": {"A": 0, "B": 5, "C": 10}, "y": {"1": 0, "2": 4, "3": 8}})
    corners["slabs"] = [{"section": "L", "at": ["A-1:B-2", "B-2:C-3"], "dead": 1.0}]
    assert "divided_diaphragms" in rows(corners)[1]
    outrigger = frame(1)
    outrigger["walls"] = [{"section": "M"} | at((9, -1), (9, 1))]
    outrigger["slabs"][0]["dead"] = 20.0
    outrigger["beams"].append({"section": "V"} | at((5, 0), (9, 0)))
    found, left_out = rows(outrigger)
    assert "members_outside_slabs" in left_out and "strut" in {row.kind for row in found}
    pitched = frame(1, beams=[{"section": "V", "points": [[0, y], [5, y]], "rise": [0, 1]} for y in (0, 4)])
    assert rows(pitched) == ((), ("sloping_diaphragms",))
    monkeypatch.setattr(sheet, "MOST_CELLS", 4)
    assert rows(frame(1)) == ((), ("large_diaphragms",))


def test_a_plane_frame_has_nothing_across_it():
    _, found = demand(frame(1, modelling={"plane": "x"}))
    assert found.forces.quake[0].max() > 1 and not found.forces.quake[1].any()


def test_the_design_counts_them():
    designed = e030ops.design(e030ops.load(frame(1)))
    assert {"shear", "chord"} <= set(designed.tables["diaphragm_schedule"]["part"].str.split().str[0].str.lower())
    assert next(each for each in designed.clauses if each.key == "diaphragm_forces").status == "pass"
    assert "diaphragm_forces" not in designed.not_evaluated
