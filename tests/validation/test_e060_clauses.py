"""Buildings that break one clause of E.060, E.070 or E.020, each with a twin on the other side of the limit.

The limits are worked out from the clauses, in kgf and cm.
"""

import pytest
import yaml

import e030ops
from e030ops.analysis.linear.model import linear_model

COMMON = """
seismic: {edition: 2018, zone: 2, soil: S1, category: C}
grid: {x: {A: 0, B: 4}, y: {1: 0, 2: 4}}
storeys: [{height: 2.8, repeat: 1}]
materials: {C: {type: concrete, fc: 210}}
slabs: [{section: L, at: all, span: y, dead: 0.10, live: 0.20}]
"""
FRAME = """
sections:
  C1: {type: column, b: 0.45, h: 0.45, bars: 8 Ø 3/4, ties: 3/8 1@.05 + 6@.08 + rto@.15, legs: 3}
  V1: {type: beam, b: 0.30, h: 0.50, top: 3 Ø 5/8, bottom: 3 Ø 5/8, ties: 3/8 1@.05 + 10@.10 + rto@.20}
  L: {type: ribbed_slab, thickness: 0.20}
columns: [{section: C1, at: all}]
beams: [{section: V1, at: all}]
"""
WALLS = """
sections:
  M: {type: wall, thickness: 0.20, vertical: 3/8@.25, horizontal: 3/8@.25,
      ends: {length: 0.25, bars: 4 Ø 1/2, ties: 8mm@.125}}
  L: {type: ribbed_slab, thickness: 0.20}
walls: [{section: M, at: all}]
"""
MASONRY = """
materials: {C: {type: concrete, fc: 175}, KK: {type: masonry, fm: 65, vm: 8.1}}
storeys: [{height: 2.6}]
sections:
  C1: {type: column, b: 0.25, h: 0.25, cover: 0.02, bars: 4 Ø 1/2, ties: 6mm 9@.05 + rto@.25}
  V1: {type: beam, b: 0.25, h: 0.20, cover: 0.02, top: 2 Ø 1/2, bottom: 2 Ø 3/8, ties: 6mm 1@.05 + 4@.10 + rto@.25}
  M: {type: masonry_wall, thickness: 0.13}
  L: {type: ribbed_slab, thickness: 0.20}
columns: [{section: C1, at: all}]
walls: [{section: M, at: all}]
beams: [{section: V1, at: all}]
"""
FLAT_SLAB = """
grid: {x: {A: 0, B: 4.5, C: 9}, y: {1: 0, 2: 4.5, 3: 9}}
storeys: [{height: 2.8}]
sections:
  C1: {type: column, b: 0.30, h: 0.30}
  M: {type: wall, thickness: 0.20}
  L: {type: solid_slab, thickness: 0.18}
columns: [{section: C1, at: B-2}]
walls: [{section: M, at: [A-1:C-1, A-3:C-3, A-1:A-3, C-1:C-3]}]
slabs: [{section: L, at: all, dead: 0.10, live: 0.50}]
"""
LOADED_WALLS = """
seismic: {edition: 2018, zone: 2, soil: S0, category: C}
grid: {x: {A: 0, B: 1, C: 3, D: 4}, y: {1: 0, 2: 1, 3: 3, 4: 4}}
storeys: [{height: 2.8}]
sections:
  M: {type: wall, thickness: 0.20, vertical: 1/2@.15, horizontal: 1/2@.15,
      ends: {length: 0.70, bars: 8 Ø 5/8, ties: 3/8@.20, legs: 4}}
  L: {type: solid_slab, thickness: 0.20}
walls: [{section: M, at: &walls [B-1:C-1, B-4:C-4, A-2:A-3, D-2:D-3]}]
line_loads: [{at: *walls, dead: 40}, {at: *walls, dead: 40}, {at: *walls, dead: 5}]
slabs: [{section: L, at: all, dead: 0.10, live: 0.20}]
"""

UPSTAIRS = {"storeys.0.repeat": 2}
_FIRST = {}


def hoops(ends: str, rest: float = 0.20, first: float = 0.05) -> str:
    return f"3/8 1@{first} + {ends} + rto@{rest}"


# The rows that fail, the building, the key that changes, its broken and sound values, and changes that both share.
# fmt: off
PAIRS = {
    # 10.9.1: 1 % of 45 x 45 is 20.25 cm², between 19.4 and 22.7.
    "column steel": ("column_steel_ratio", FRAME, "C1.bars", "4 Ø 3/4 + 4 Ø 5/8", "8 Ø 3/4", {}),
    # 7.6.3: 33.2 cm between corner bars leave 3.6 cm clear with seven bars and 4.7 with six, against 4.
    "clear gap": ("bar_clear_spacing", FRAME, "C1.per_face", [7, 3], [6, 4],
                  {"C1.bars": "16 Ø 3/4", "C1.legs": [3, 4]}),
    # 21.6.4.2: 10 cm.
    "column hoops": ("frame_column_hoop_spacing", FRAME, "C1.ties", hoops("6@.105", 0.15), hoops("6@.10", 0.15),
                     {"C1.bars": "12 Ø 3/4", "C1.legs": 4}),
    # 21.6.4.4: over 50 cm.
    "confined length": ("frame_column_hoop_spacing frame_column_confinement", FRAME, "C1.ties", hoops("5@.08", 0.15),
                        hoops("6@.08", 0.15), {}),
    # 21.6.4.5: 10 db = 19.05 cm, within d / 2 = 19.55.
    "column ties": ("frame_column_hoop_spacing", FRAME, "C1.ties", hoops("6@.08", 0.195), hoops("6@.08", 0.19), {}),
    # 21.6.4.1: Ash = 0.3 x 8 x 36 x (350 / 4200) x 0.479 = 3.45 cm², between 2.13 and 3.87.
    "confinement": ("frame_column_confinement joint_hoops", FRAME, "C1.ties", "3/8@.08", "1/2@.08",
                    {"materials.C.fc": 350}),
    # 21.6.2: two columns give about 36 tonf·m against 1.2 x 34, so they must be confined from end to end.
    "strong column": ("strong_column", FRAME, "C1.ties", hoops("6@.08", 0.15), "3/8@.08",
                      {"V1.h": 0.70, "V1.top": "5 Ø 3/4", "V1.bottom": "3 Ø 3/4", "V1.ties": "3/8@.10", **UPSTAIRS}),
    # 21.7.4: at the roof 1.25 fy As is 89.5 or 74.6 tonf, against 0.85 x 3.2 √210 x 45² = 79.8.
    "joint shear": ("joint_shear", FRAME, "V1.top", "6 Ø 3/4", "5 Ø 3/4",
                    {"V1.bottom": "4 Ø 3/4", "V1.ties": "3/8@.10", "C1.ties": "3/8@.08"}),
    # 21.5.3.2: the first hoop within 5 cm, and then d / 4 = 11.06 cm. 21.5.3.1: over 2 h. 21.5.3.4: d / 2 beyond.
    "first hoop": ("frame_beam_hoops", FRAME, "V1.ties", hoops("10@.10", first=0.075), hoops("10@.10"), {}),
    "no lone hoop": ("frame_beam_hoops", FRAME, "V1.ties", "3/8 11@.10 + rto@.20", hoops("10@.10"), {}),
    "beam hoops": ("frame_beam_hoops", FRAME, "V1.ties", hoops("10@.115"), hoops("10@.11"), {}),
    "hinge length": ("frame_beam_hoops", FRAME, "V1.ties", hoops("9@.10"), hoops("10@.10"), {}),
    "beam ties": ("frame_beam_hoops stirrup_minimum_and_spacing", FRAME, "V1.ties", hoops("10@.10", 0.225),
                  hoops("10@.10", 0.22), {}),
    "hoop size": ("frame_beam_hoops", FRAME, "V1.ties", "8mm@.10", "3/8@.10", {}),
    # 21.5.2.2: half of 18.9 tonf·m, between 7.2 and 10.6.
    "sagging strength": ("frame_beam_longitudinal", FRAME, "V1.bottom", "2 Ø 5/8", "3 Ø 5/8", {"V1.top": "4 Ø 3/4"}),
    # 10.5.2: 0.7 √210 x 30 x 44.4 / 4200 = 3.2 cm², between 2.6 and 3.9.
    "least beam steel": ("minimum_flexural_steel", FRAME, "V1.bottom", "2 Ø 1/2", "3 Ø 1/2", {"V1.top": "3 Ø 1/2"}),
    # 21.5.4.1: 1.25 (23 + 19) / 2.55 = 20.5 tonf, against 18.8 with ties at 21 cm and 23.5 at 15.
    "capacity shear": ("beam_capacity_shear beam_shear", FRAME, "V1.ties", hoops("10@.10", 0.21), hoops("10@.10", 0.15),
                       {"V1.top": "5 Ø 3/4", "V1.bottom": "4 Ø 3/4", "C1.ties": "3/8@.08", "grid.y.2": 3.0}),
    # 21.5.1: 25 cm wide, and a clear span of 4 h = 2 m.
    "beam width": ("frame_beam_geometry", FRAME, "V1.b", 0.24, 0.25, {}),
    "short beam": ("frame_beam_geometry", FRAME, "grid.y.2", 2.4, 2.5, {}),
    # 21.3.2.1: 21 MPa.
    "concrete": ("seismic_concrete_strength", FRAME, "materials.C.fc", 200, 210, {}),
    # 8.11.2: a rib of 10 cm is at most 35 cm deep under the topping.
    "rib depth": ("ribbed_slab_geometry", FRAME, "L.thickness", 0.42, 0.40, {"L.weight": 0.50}),
    # E.020 Art. 6.1 and 7.1: 200 kgf/m² on a floor, 500 in a store and 100 on a roof.
    "floor load": ("least_live_load", FRAME, "slabs.0.live", 0.19, 0.20, UPSTAIRS),
    "store load": ("least_live_load", FRAME, "slabs.0.live", 0.45, 0.50,
                   {"slabs.0.storage": True, "L.thickness": 0.25}),
    "roof load": ("roof_live_load", FRAME, "slabs.0.live", 0.09, 0.10, {}),
    # 15.2: 30 tonf on a net 1.5 tonf/m² need more than the 4 m between columns.
    "soft soil": ("combined_footings_and_mats", FRAME, "foundation", {"allowable_pressure": 4.5},
                  {"allowable_pressure": 15},
                  {"slabs.0.dead": 0.30, "L.thickness": 0.25, "storeys.0.repeat": 4}),
    # 21.9.3.2: 15 cm unless the system is of limited ductility, and a twenty-fifth of the clear height.
    "wall thickness": ("wall_thickness", WALLS, "M.thickness", 0.14, 0.15, {"seismic.system": "walls"}),
    "wall height": ("wall_thickness", WALLS, "storeys.0.height", 4.1, 3.9, {"M.thickness": 0.15}),
    # 21.9.4.3: two curtains from 20 cm.
    "curtains": ("wall_two_curtains", WALLS, "M.thickness", 0.20, 0.19,
                 {"M.curtains": 1, "M.vertical": "1/2@.25", "M.horizontal": "1/2@.25"}),
    # 11.10.7: 0.0020 across, between 0.0017 and 0.00201; and bars 40 cm apart.
    "web steel": ("wall_distributed_steel", WALLS, "M.horizontal", "8mm@.30", "8mm@.25", {}),
    "web spacing": ("wall_distributed_steel", WALLS, "M.vertical", "1/2@.45", "1/2@.40", {}),
    # 21.9.5.2: hm / lm = 0.7, so no less steel up than across.
    "squat wall": ("wall_distributed_steel", WALLS, "M.vertical", "3/8@.25", "3/8@.15", {"M.horizontal": "3/8@.15"}),
    # 21.9.7.7: 16 db and the least side, 20 cm.
    "end ties": ("wall_unconfined_ends", WALLS, "M.ends.ties", "8mm@.22", "8mm@.20", {}),
    # 21.9.7.4: 215 tonf put c at about 75 cm, over lm / 3 = 67. 21.9.7.6: ties then at 10 db = 15.9 cm.
    "boundary": ("wall_boundary_detailing", LOADED_WALLS, "M.ends.ties", "3/8@.20", "3/8@.15", {}),
    # 11.12.2: a prop under a square plate takes 0.00406 / 0.0116 of its load, so 0.35 x 81 x 1.595 = 45 tonf,
    # against 0.85 x 1.06 √210 x 14 bo: 32 with bo = 176 cm and 54 with 296.
    "punching": ("slab_punching slab_column_moment_transfer", FLAT_SLAB, "C1", {"type": "column", "b": 0.30, "h": 0.30},
                 {"type": "column", "b": 0.60, "h": 0.60}, {}),
    # E.070 Art. 27.3a.2: Vm = 23 tonf, so Vc = 11.5 and As = 11.5 / 0.8 / (0.85 x 4.2) = 4.0 cm², between 2.8 and 5.2.
    "confining steel": ("masonry_column_steel", MASONRY, "C1.bars", "4 Ø 3/8", "4 Ø 1/2", {}),
    # Art. 27.3a.3: d / 4 = 6.25 cm at most at the ends, and 25 cm between them.
    "confining hoops": ("masonry_column_ties", MASONRY, "C1.ties", "6mm 7@.07 + rto@.25", "6mm 9@.05 + rto@.25", {}),
    "confining ties": ("masonry_column_ties", MASONRY, "C1.ties", "6mm 9@.05 + rto@.30", "6mm 9@.05 + rto@.25", {}),
    # Art. 11.10, 20.1f and 20.4: 2 cm of cover, 175 kgf/cm², and a tie beam as deep as the slab.
    "confining cover": ("masonry_cover", MASONRY, "C1.cover", 0.015, 0.02, {}),
    "confining concrete": ("masonry_confinement_materials", MASONRY, "materials.C.fc", 172, 175, {}),
    "tie beam depth": ("masonry_confinement_sizes", MASONRY, "V1.h", 0.17, 0.20, {}),
    # Art. 27.3b: Vm / 2 / (0.9 x 4.2) = 3.0 cm², between 2.8 and 4.0.
    "tie beam steel": ("masonry_ring_beams", MASONRY, "V1.top", "2 Ø 3/8", "2 Ø 1/2", {}),
}
# fmt: on


def designed(base, changes):
    file = yaml.load(COMMON, yaml.BaseLoader) | yaml.load(base, yaml.BaseLoader)
    paths = {
        key if key.split(".")[0] not in file["sections"] else f"sections.{key}": value for key, value in changes.items()
    }
    building = e030ops.load(file, paths)
    # Buildings that differ only in their bars share one solution.
    linear_model(building.layout, like=_FIRST.setdefault("layout", building.layout))
    return e030ops.design(building)


def failed(design):
    return {clause.key for clause in design.clauses if clause.status == "fail"}


def statuses(design, *rows):
    return [next(clause.status for clause in design.clauses if clause.key == row) for row in rows]


@pytest.mark.parametrize("name", PAIRS)
def test_one_clause_parts_a_building_from_its_twin(name):
    rows, base, key, broken, sound, shared = PAIRS[name]
    twin = designed(base, shared | {key: sound})
    assert failed(twin) == set()
    assert twin.complies
    design = designed(base, shared | {key: broken})
    assert failed(design) == set(rows.split())
    assert not design.complies


def test_open_ties_break_the_limit_of_any_column():
    """7.10.5.2: 16 db = 30.5 cm."""
    found = [designed(FRAME, {"C1.ties": hoops("6@.08", rest)}) for rest in (0.31, 0.30)]
    assert [statuses(each, "column_ties") for each in found] == [["fail"], ["pass"]]


def test_hinges_within_a_span_are_named_unless_hoops_run_throughout():
    found = [designed(FRAME, {"V1.ties": ties}) for ties in (hoops("10@.10"), "3/8@.10")]
    assert ["span_hinges" in each.not_evaluated for each in found] == [True, False]


def test_the_designer_gives_a_squat_wall_as_much_steel_up_as_across():
    design = designed(WALLS, {"M.vertical": None, "M.horizontal": "1/2@.20"})
    vertical = design.building.layout.walls[0].profile.spec.vertical
    assert design.complies and vertical.size.area / vertical.rest >= 1.29e-4 / 0.20 - 1e-9
    assert statuses(design, "emdl_materials", "wall_edge_buckling") == ["not_applicable", "not_evaluated"]


def test_a_slab_that_was_left_out_earns_no_pass(monkeypatch):
    monkeypatch.setattr("e030ops.designing.slabs.analysis.MOST_CELLS", 10)
    walls = [{"section": "M", "at": ["A-1:C-1", "A-3:C-3", "A-1:A-3", "C-1:C-3", "A-2:B-2"]}]
    design = designed(FLAT_SLAB, {"columns": None, "walls": walls})
    rows = "two_way_slab_flexure", "two_way_slab_thickness", "slab_minimum_steel", "diaphragm_minimums"
    assert "unsolved_slabs" in design.not_evaluated
    assert set(statuses(design, *rows)) == {"not_evaluated"}
    assert statuses(design, "one_way_slab_flexure") == ["not_applicable"]


def test_a_load_on_a_slab_is_judged():
    loads = ({"point_loads": [{"points": [[2, 2]], "dead": dead}], "L.thickness": 0.25} for dead in (0.3, 90))
    found = [statuses(designed(FRAME, load), "one_way_slab_flexure", "slab_punching") for load in loads]
    assert found == [["pass", "pass"], ["fail", "fail"]]


def test_a_thin_coupling_beam_is_left_to_an_analysis():
    """21.9.9.1 accepts under 25 cm only with one."""
    walls = [{"section": "M", "at": "all"}, {"section": "none", "at": "B-1:C-1"}]
    changes = {"grid.x": {"A": 0, "B": 1.5, "C": 2.5, "D": 4}, "M": {"type": "wall", "thickness": 0.12}, "walls": walls}
    beams = {"sections.V": {"type": "beam", "b": 0.15, "h": 0.40}, "beams": [{"section": "V", "at": "B-1:C-1"}]}
    design = designed(WALLS, changes | beams)
    assert statuses(design, "coupling_beams", "emdl_materials") == ["not_evaluated", "pass"]
