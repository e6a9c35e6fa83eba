"""Openings, slopes, stairs and supports as they are drawn, against figures worked out by hand."""

import itertools

import numpy as np
import pytest
import shapely

import e030ops
from e030ops.report.view import plan_charts, scene_html, still
from e030ops.report.view.motion import swayed
from e030ops.report.view.scene import scene_data
from e030ops.report.view.solids import solids
from tests.report.view.test_view import MARKUP, drawn

BOX = {
    "seismic": {"edition": 2018, "zone": 2, "soil": "S1", "category": "C"},
    "grid": {"x": {"A": 0, "B": 5}, "y": {"1": 0, "2": 4}},
    "storeys": [{"height": 3, "repeat": 2}],
    "materials": {
        "C210": {"type": "concrete", "fc": 210},
        "C280": {"type": "concrete", "fc": 280},
        "KK": {"type": "masonry", "fm": 65, "vm": 8},
    },
    "sections": {
        "C": {"type": "column", "b": 0.4, "h": 0.4},
        "V": {"type": "beam", "b": 0.25, "h": 0.5},
        "M": {"type": "wall", "thickness": 0.2},
        "A": {"type": "masonry_wall", "thickness": 0.23},
        "T": {"type": "infill", "thickness": 0.13},
        "L": {"type": "solid_slab", "thickness": 0.15},
    },
    "columns": [{"section": "C", "at": "all"}],
    "beams": [{"section": "V", "at": "all"}],
    "slabs": [{"section": "L", "at": "all", "live": 0.2}],
}
WINDOW = {"from": 1, "width": 1.2, "sill": 0.9, "height": 1.2}
DOOR = {"from": 3, "width": 0.9, "height": 2.1}
PITCHED = {
    "storeys": [{"height": 3}],
    "beams": [
        {"section": "V", "at": "all", "direction": "y"},
        *({"section": "V", "points": [[0, y], [2, y], [5, y]], "rise": [0, 1.5, 0]} for y in (0, 4)),
    ],
}


def parts(*kinds, **keys):
    view = e030ops.view(BOX | keys)
    assert not view.problems
    return [solid for solid in solids(view) if solid.kind in kinds]


def volume(own):
    """By the divergence theorem, so faces that look inwards would count against it."""
    total = 0.0
    for loft in (solid.loft for solid in own):
        for ring in (*loft.sides(), *(ring[::-1] for ring in loft.rings(0)), *loft.rings(-1)):
            total += np.cross(ring, np.roll(ring, -1, axis=0)).sum(axis=0) @ ring.mean(axis=0) / 6
    return total


def front(own):
    return shapely.union_all([solid.loft.shadow((0, 2)) for solid in own])


def texts(chart):
    ax = drawn(chart)
    return [text.get_text() for text in (*ax.texts, *ax.get_legend().texts)]


def test_a_concrete_wall_has_its_holes_and_nothing_twice():
    own = parts("wall", "lintel", walls=[{"section": "M", "at": "A-1:B-1", "openings": [WINDOW, DOOR]}])
    holes = [shapely.box(*box) for z in (0, 3) for box in ((1, z + 0.9, 2.2, z + 2.1), (3, z, 3.9, z + 2.1))]
    face = shapely.box(0.2, 0, 4.8, 6) - shapely.union_all(holes)
    assert (front(own) ^ face).area < 1e-3
    assert volume(own) == pytest.approx(0.2 * 2 * (4.6 * 3 - 1.2 * 1.2 - 0.9 * 2.1))
    lintel = [solid for solid in own if solid.kind == "lintel" and solid.part.traits.sill]
    assert front(lintel).bounds == pytest.approx((1, 2.1, 2.2, 3.9))


def test_masonry_fills_from_an_opening_to_the_beam_over_it():
    own = parts("masonry", walls=[{"section": "A", "at": "A-1:B-1", "openings": [WINDOW]}])
    assert volume(own) == pytest.approx(0.23 * 2 * (4.6 * 3 - 1.2 * 1.2 - 1.2 * 0.5))


@pytest.mark.parametrize(
    ("openings", "holes"),
    [([WINDOW, DOOR], 1.2 * 1.2 + 0.9 * 2.1), ([WINDOW | {"from": 0.2, "width": 4.6}], 4.6 * 1.2)],
)
def test_an_infill_loses_only_its_openings(openings, holes):
    own = parts("infill", infills=[{"section": "T", "at": "A-1:B-1", "openings": openings}])
    assert volume(own) == pytest.approx(0.13 * 2 * (4.6 * 2.5 - holes))
    assert not front(own).intersects(shapely.Point(1.6, 1.5)) and front(own).contains(shapely.Point(1.6, 2.3))


def test_a_pitched_slab_runs_on_over_its_eaves():
    slab = {"section": "L", "points": [[-0.6, -0.5], [5.6, -0.5], [5.6, 4.5], [-0.6, 4.5]], "live": 0.05}
    own = parts("slab", **PITCHED, slabs=[slab])
    assert sorted(solid.remark for solid in own) == ["50 %", "75 %"]
    assert volume(own) == pytest.approx(0.15 * 5 * (2.6 * 1.25 + 3.6 * 1.25**0.5), rel=1e-4)
    tops = np.vstack([solid.loft.layers[-1] for solid in own])
    assert tops[:, 2] == pytest.approx(np.interp(tops[:, 0], (-0.6, 2, 5.6), (2.55, 4.5, 2.7)), abs=1e-3)


def test_the_hips_of_a_roof_reach_the_corners_of_its_eaves():
    ends = {"A-1": 2, "A-2": 2, "B-1": 3, "B-2": 3}
    beams = [*BOX["beams"], {"section": "V", "points": [[2, 2], [3, 2]], "rise": 1}]
    beams += [{"section": "V", "points": [corner, [x, 2]], "rise": [0, 1]} for corner, x in ends.items()]
    slab = {"section": "L", "points": [[-0.6, -0.6], [5.6, -0.6], [5.6, 4.6], [-0.6, 4.6]], "live": 0.05}
    own = parts("slab", storeys=[{"height": 3}], beams=beams, slabs=[slab])
    assert len(own) == 4 and volume(own) == pytest.approx(0.15 * 6.2 * 5.2 * 1.25**0.5, rel=1e-3)
    x, y, z = np.vstack([solid.loft.layers[-1] for solid in own]).T
    assert z == pytest.approx(3 + np.min([x, 5 - x, y, 4 - y], axis=0) / 2, abs=2e-3)


def test_a_gable_wall_reaches_a_ridge_off_its_middle():
    own = parts("wall", **PITCHED, walls=[{"section": "M", "at": "A-1:B-1"}])
    assert volume(own) == pytest.approx(0.2 * (4.6 * 3 + 1.8 * (0.15 + 1.5) / 2 + 2.8 * (1.5 + 0.1) / 2))
    assert own[0].heights == pytest.approx((0, 4.5))


def test_beams_off_the_level_lie_at_their_heights():
    ramp = {"section": "V", "points": ["A-1", "B-1"], "drop": [1, 2], "storeys": 1}
    (own,) = (solid for solid in parts("beam", beams=[*BOX["beams"], ramp]) if solid.part.is_low)
    secant = 26**0.5 / 5
    assert volume([own]) == pytest.approx(0.25 * 0.5 * 4.6 * secant)
    assert own.heights == pytest.approx((1.04 - 0.5 * secant, 1.96))
    first, _ = plan_charts(e030ops.view(BOX | {"beams": [*BOX["beams"], ramp]}))
    assert {"V (−1.00→−2.00)", "Beam off the level (its height)"} <= set(texts(first))


def test_a_cantilever_tapers_from_the_face_of_its_column():
    tapered = {"section": "V", "points": [[5, 0], [7, 0]], "tip": 0.2, "storeys": 1}
    (own,) = (solid for solid in parts("beam", beams=[*BOX["beams"], tapered]) if solid.remark)
    assert front([own]).equals_exact(shapely.Polygon([(5.2, 2.5), (5.2, 3), (7, 3), (7, 2.8)]), 1e-6, normalize=True)


def test_a_column_leans_from_its_foot():
    leaning = {"section": "C", "at": "B-1", "storeys": 1, "foot": [0.8, 0]}
    (own,) = (s for s in parts("column", columns=[*BOX["columns"], leaning]) if s.part.post.foot)
    assert own.loft.layers.mean(axis=1) == pytest.approx(np.array([(5.8, 0, 0), (5, 0, 3)]))


def test_a_stair_climbs_its_storey_and_a_tank_holds_its_water():
    flight = {"points": [[0.2, 1], [4.7, 1]], "risers": 16}
    keys = {
        "stairs": [{"at": "A-1:B-2", "storeys": 1, "width": 1, "waist": 0.2, "flights": [flight], "name": MARKUP}],
        "tanks": [{"points": [[2, 2]], "volume": "2500 L"}],
    }
    steps = max(parts("stair", **keys), key=lambda solid: volume([solid]))
    tread, riser = 0.3, 3 / 16
    assert volume([steps]) == pytest.approx(15 * (tread * riser / 2 + 0.2 * np.hypot(tread, riser)))
    assert steps.heights[1] == pytest.approx(3)
    (tank,) = parts("tank", **keys)
    assert (volume([tank]), tank.heights[0]) == pytest.approx((2.5, 6), rel=0.02)
    first, second = map(texts, plan_charts(e030ops.view(BOX | keys)))
    assert {MARKUP, "16 risers", "Way up"} <= set(first) and "Opening" not in first and "2.5 m³" in second


def test_supports_and_releases_are_where_the_file_puts_them():
    keys = {
        "beams": [*BOX["beams"], {"section": "V", "points": ["B-1", "A-1"], "releases": "start", "storeys": 2}],
        "columns": [{"section": "C", "at": ["A-1", "A-2", "B-1"]}, {"section": "C", "at": "B-2", "storeys": 2}],
        "supports": [
            {"at": "A-1", "type": "pinned"},
            {"at": "A-2", "springs": {"z": 5000}},
            {"at": "B-2", "storeys": 2, "type": "fixed"},
        ],
    }
    own = {solid.kind: solid for solid in parts("release", "pinned", "springs", "fixed", **keys)}
    places = {kind: (*solid.outline.centroid.coords[0], solid.heights[1]) for kind, solid in own.items()}
    by_hand = {"pinned": (0, 0, 0), "springs": (0, 4, 0), "fixed": (5, 4, 2.5), "release": (4.54, 0, 5.88)}
    assert places == {kind: pytest.approx(place) for kind, place in by_hand.items()}
    view = e030ops.view(BOX | keys)
    first, second = map(set, map(texts, plan_charts(view)))
    assert first - second >= {"Pinned support", "Support on springs"} and "Fixed support" in first & second
    assert "Pinned end of a beam" in second - first and "z: 5000 tonf/m" in scene_html(view)


def test_levels_walls_and_concretes_have_their_names():
    storeys = [{"height": 3, "name": MARKUP, "basement": True, "concrete": "C280"}, {"height": 3, "name": "Roof"}]
    walls = [{"section": "M", "at": "A-1:B-1", "name": "$P^$", "openings": [WINDOW]}]
    view = e030ops.view(BOX | {"storeys": storeys, "walls": walls})
    charts, html = plan_charts(view), scene_html(view)
    assert [str(chart.title) for chart in charts] == [f"Plan of {MARKUP} (below the ground)", "Plan of Roof"]
    assert {"$P^$/1", "$P^$/2", "1.20×1.20 (0.90)"} <= set(texts(charts[0]))
    assert {f"{MARKUP}  +0.00 –", "Roof  +3.00 –", "Ground"} <= set(texts(still(view)))
    assert html.count("</script>") == 1 and "<!--" not in html and "column A-1, Roof: C" in html
    tips = [list(map(str, solid["name"]))[1:] for solid in scene_data(view)["solids"] if solid["kind"] == "column"]
    assert tips == 4 * [["f'c = 280 kgf/cm²", "Basement"]] + 4 * [["f'c = 210 kgf/cm²"]]


def test_a_plane_frame_has_an_elevation():
    plane = {"grid": {"x": {"A": 0}, "y": {"1": 0, "2": 4}}, "slabs": [], "modelling": {"plane": "y"}}
    chart = plan_charts(e030ops.view(BOX | plane))[0]
    assert str(chart.title) == "Elevation along Y"
    names = texts(chart)
    assert {"4.00", "3.00", "Storey 2  +6.00"} <= set(names) and (names.count("C"), names.count("V")) == (4, 2)


@pytest.mark.parametrize(
    ("keys", "guilty"),
    [
        (
            {"beams": [BOX["beams"][0] | {"releases": "both"}], "supports": [{"at": "all", "type": "pinned"}]},
            {"column A-1, storey 1"},
        ),
        (
            {"beams": [*BOX["beams"], {"section": "V", "at": "A-1:B-1", "tip": 0.2, "storeys": 2}]},
            {"beam A-1:B-1, storey 2"},
        ),
        ({"tanks": [{"points": [[9, 9]], "volume": 1}]}, set()),
    ],
)
def test_a_refused_building_is_drawn_with_the_member_at_fault(keys, guilty):
    view = e030ops.view(BOX | keys)
    assert view.problems and len(view.members) == 16
    assert {str(solid.part.name) for solid in solids(view) if solid.problems} == guilty


def test_a_beam_between_levels_sways_with_the_wall_and_column_that_hold_it():
    landing = {"section": "V", "at": "A-1:A-2", "drop": 1.5, "storeys": 1}
    bracket = {"section": "V", "points": [[0, 2], [1, 2]], "drop": 1.5, "storeys": 1}
    keys = {"beams": [*BOX["beams"], landing, bracket], "walls": [{"section": "M", "at": "A-1:B-1"}]}
    check = e030ops.check(e030ops.load(BOX | keys))
    model, joints = check.model, check.building.layout.joints
    (floor,) = (k for k, body in enumerate(model.layout.bodies) if body.level == 1)
    moved = swayed(model, check.modes.shapes[:, 0])
    halfway = [index for index, joint in enumerate(joints) if joint.level is None]
    assert len(halfway) == 4
    for index in halfway:
        whole = model.motion(floor, joints[index].point) @ check.modes.shapes[:, 0]
        assert moved[index, :2] == pytest.approx(whole / 2, abs=1e-12)


def test_no_two_names_overlap_among_forty_piers():
    windows = [WINDOW | {"from": 0.8 + 2 * k} for k in range(9)]
    walls = [
        {"section": "M", "name": f"MX-{y}", "points": [[0, y], [19, y]], "openings": windows} for y in (0, 3, 4.2, 8)
    ]
    keys = {"grid": {"x": {"A": 0, "B": 19}, "y": {"1": 0, "2": 8}}, "columns": [], "beams": [], "walls": walls}
    view = e030ops.view(BOX | keys)
    assert sum(solid.kind == "wall" and solid.storey == 2 for solid in solids(view)) == 40
    ax = drawn(plan_charts(view)[0])
    boxes = [shapely.box(*text.get_window_extent().extents) for text in ax.texts]
    assert not any((a & b).area > 0.1 * min(a.area, b.area) for a, b in itertools.combinations(boxes, 2))
    assert {text.get_text().split("/")[0] for text in ax.texts} >= {wall["name"] for wall in walls}
    assert ax.figure.bbox.contains(*ax.get_legend().get_window_extent().min)
