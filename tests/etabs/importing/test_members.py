"""Frames, walls and supports, as they were drawn."""

import pytest
import shapely

import e030ops
from e030ops import InputError
from tests.etabs.importing.models import FLOOR, ROOF, SITE, imported, noted, weights

WALL = 'SHELLPROP "PL" PROPTYPE "Wall" MATERIAL "C210" MODELINGTYPE "ShellThin" WALLTHICKNESS 0.2\n'
STEEL = 'MATERIAL "A36" TYPE "Steel" WEIGHTPERVOLUME 7.85 E 20389020\n'
FIXED = 'RESTRAINT "UX UY UZ RX RY RZ"'


def panel(name, start, end, top=0, foot=None):
    """On the line y = 0 of the first storey, from `top` to `foot` below its level."""
    corners = [(start, foot or 0), (end, foot or 0), (end, top), (start, top)]
    points = "".join(f'POINT "{name}{k}" {x} 0 {drop}\n' for k, (x, drop) in enumerate(corners))
    below = "0 0 0 0" if foot else "1 1 0 0"
    names = " ".join(f'"{name}{k}"' for k in range(4))
    return f'{points}AREA "{name}" PANEL 4 {names} {below}\nAREAASSIGN "{name}" "Story1" SECTION "PL" PIER "P1"\n'


def test_a_regular_frame_is_three_lines():
    data = imported().data
    assert data["grid"] == {"x": {"A": 0, "B": 5}, "y": {"1": 0, "2": 5}}
    assert data["storeys"] == [{"height": 3, "repeat": 2, "name": ["Story1", "Story2"]}]
    assert [*data["columns"], *data["beams"], *data["slabs"]] == [
        {"section": "COL", "at": "all"},
        {"section": "VIG", "at": "all"},
        {"section": "LOSA", "at": "all", "dead": 0.1, "live": 0.2},
    ]
    assert data["modelling"] == {"rigid_zone": 0}


def test_a_point_that_is_off_by_a_millimetre_is_on_the_grid():
    assert imported(replaced={'"4"  5 5': '"4"  4.999 5.002'}).data == imported().data


def test_modifiers_of_the_section_and_the_member_multiply():
    data = imported(
        'LINEASSIGN "B0" "Story1" PROPMODI33 0.5 RIGIDZONE 1 RELEASE "M2J M3J"', {"B 0.3": "B 0.3 I3MOD 0.7 JMOD 0.1"}
    ).data
    assert data["modelling"] == {"rigid_zone": 0, "beam_torsion": 0.1, "stiffness": {"beam": 0.7}}
    own = {"section": "VIG", "at": "A-1:B-1", "stiffness": 0.35, "rigid_zone": 1, "releases": "end", "storeys": 1}
    assert own in data["beams"]


def test_a_release_stays_at_its_end_when_the_beam_is_drawn_backwards():
    data = imported('LINEASSIGN "B0" "Story1" RELEASE "M3J"', {'BEAM  "1"  "3"': 'BEAM  "3"  "1"'}).data
    assert {"section": "VIG", "at": "A-1:B-1", "releases": "start", "storeys": 1} in data["beams"]


def test_wall_areas_are_one_wall_with_its_door_and_window():
    areas = [("a", 0, 1), ("b", 1, 2, 0, 0.9), ("c", 2, 2.5), ("d", 2.5, 3), ("e", 3, 4, 0, 0.9), ("f", 3, 4, 2)]
    found = imported(WALL + "".join(panel(*own) for own in (*areas, ("g", 4, 5))))
    openings = [{"from": 1, "width": 1, "height": 2.1}, {"from": 3, "width": 1, "sill": 1, "height": 1.1}]
    assert found.data["walls"] == [{"section": "PL", "at": "A-1:B-1", "name": "P1", "openings": openings, "storeys": 1}]
    # The upper half of three metres of pier, and both lintels.
    assert weights(found) == pytest.approx([FLOOR + 0.48 * (3 * 1.5 + 2 * 0.9), ROOF])


def test_a_wall_of_masonry_takes_the_shear_strength_of_e070_s_table():
    brick = 'MATERIAL "KK" TYPE "Masonry" WEIGHTPERVOLUME 1.8 E 175000 U 0.25 FM 350\n'
    data = imported(brick + WALL.replace("C210", "KK") + panel("a", 0, 5)).data
    assert data["sections"]["PL"]["type"] == "masonry_wall"
    assert data["materials"]["KK"] == {"type": "masonry", "fm": 35, "vm": 5.1, "E": 17500, "unit_weight": 1.8}


def test_pins_and_springs():
    assert imported(replaced={FIXED: 'RESTRAINT "UX UY UZ"'}).data["supports"][0]["type"] == "pinned"
    sprung = imported('POINTSPRING "K" UZ 5000 RX 800 RY 900', {FIXED: 'RESTRAINT "UX UY RZ" SPRINGPROP "K"'})
    assert sprung.data["supports"][0]["springs"] == {"z": 5000, "rx": 800, "ry": 900}


def test_a_lateral_restraint_above_the_base_is_no_footing():
    found = imported("".join(f'POINTASSIGN "{n}" "Story1" RESTRAINT "UX UY"\n' for n in "1234"))
    layout = found.building.layout
    assert {column.storey for column in layout.columns if layout.is_founded(column)} == {1}
    free, held = (e030ops.check(own.building).modes.periods[0] for own in (imported(), found))
    assert held < 0.6 * free


def test_a_steel_building_is_refused_and_a_steel_member_is_noted():
    with pytest.raises(InputError, match="steel building: 8 of its 16 members"):
        imported(STEEL, {'"COL"  MATERIAL "C210"': '"COL"  MATERIAL "A36"'})
    tube = 'FRAMESECTION "TUBE" MATERIAL "A36" SHAPE "Steel Tube" D 0.2 B 0.1\nLINEASSIGN "B0" "Story2" SECTION "TUBE"'
    assert noted(imported(STEEL + tube), "Steel members") == ("B0 (Story2)",)


@pytest.mark.parametrize(
    ("more", "cause"),
    [
        ('LINKASSIGN "K1" "Story1" LINKPROP "LRB"', "links or tendons"),
        ('TOWER "T1"\nTOWER "T2"', "several towers"),
        ('LINEASSIGN "B0" "Story1" SECTION "LOST"', "no FRAMESECTION named 'LOST'"),
        ('LINEASSIGN "B0" "Story9" SECTION "VIG"', "no STORY named 'Story9'"),
    ],
)
def test_what_has_no_meaning_is_refused_at_its_line(more, cause):
    with pytest.raises(InputError, match=rf"frame\.e2k:\d+: .*{cause}"):
        imported(more)


@pytest.mark.parametrize(
    ("more", "words", "label"),
    [
        ('LINEASSIGN "B0" "Story1" LIMITCOMPRESSION 0', "LIMITCOMPRESSION is not read", "B0 (Story1)"),
        ('AREATHICKNESSOVERWRITE "F0" "Story2" T1 0.3', "AREATHICKNESSOVERWRITE is not read", "F0 (Story2)"),
        ('LINECURVEDATA "B1" CURVETYPE "Circular Curve"', "Curved", "B1 (Story1)"),
        (
            'POINT "9" 2 0\nLINE "C9" COLUMN "9" "9" 1\n'
            'LINEASSIGN "C9" "Story1" SECTION "COL" PROPMODA 0.001 PROPMODI22 0 PROPMODI33 0 PROPMODW 0',
            "no stiffness and no weight",
            "C9 (Story1)",
        ),
        (
            WALL + panel("a", 0, 2) + 'POINTASSIGN "a1" "Base" RESTRAINT "UX UY UZ"',
            "also has a fixed support",
            "a1 (Base)",
        ),
        ('LINEASSIGN "C1" "Story1" RELEASE "M3J"', "released at one end", "C1 (Story1)"),
        ('LINEASSIGN "C1" "Story1" OFFSETSYS LOCAL OFFSETXI 0.1', "own axes", "C1 (Story1)"),
        ('POINTLOAD "1" "Story1" TYPE "FORCE" LC "Dead" FX 3 FZ -1', "not weights", "1 (Story1)"),
        (
            'POINT "8" 9 9\nPOINT "9" 12 9\nLINE "B9" BEAM "8" "9" 0\nLINEASSIGN "B9" "Story1" SECTION "VIG"',
            "nothing holds up",
            "B9 (Story1)",
        ),
    ],
)
def test_nothing_is_dropped_in_silence(more, words, label):
    assert label in noted(imported(more), words)


def test_the_site_is_read_from_the_e030_function():
    function = 'FUNCTION "E030" FUNCTYPE "SPECTRUM" SPECTYPE "PERU NTE E.030 2014" ZONE ZONE3 CATEGORY B SOILTYPE S2'
    found = imported(function, changes={})
    assert found.data["seismic"] == {"edition": 2018, "zone": 3, "soil": "S2", "category": "B"}
    assert imported(changes={}).to_fill == ("edition", "zone", "soil", "category")


def test_collinear_piers_keep_both_names():
    found = imported(WALL + panel("a", 0, 2) + panel("b", 2, 5).replace("P1", "P2"))
    assert found.data["walls"][0]["name"] == "P1+P2"


def test_a_storey_of_parapets_is_a_load():
    area = 'AREA "W" PANEL 4 "1" "3" "3" "1" 1 1 0 0\nAREAASSIGN "W" "Top" SECTION "PL"'
    found = imported(WALL + area, {'  STORY "Story2"': '  STORY "Top" HEIGHT 1.1\n  STORY "Story2"'})
    assert found.data["line_loads"] == [{"at": "A-1:B-1", "dead": 0.528, "storeys": 2}]
    assert weights(found) == pytest.approx([FLOOR, ROOF + 5 * 0.528])
    assert not found.building.layout.walls


def test_a_likely_basement_is_named_until_it_is_marked():
    sunk = {"ELEV 0": "ELEV -3", '"Story2"  HEIGHT 3': '"Story2"  HEIGHT 2.8'}
    assert noted(imported(replaced=sunk), "basements") == ("Story1",)
    marked = imported(replaced=sunk, changes=SITE | {"storeys.0.basement": True})
    assert not any("basements" in str(note.what) for note in (*marked.notes, *imported().notes))


def test_a_concrete_wall_of_part_height_makes_short_columns_that_do_not_pass():
    check = e030ops.check(imported(WALL + panel("a", 0, 5, 1)).building)
    (finding,) = (own for own in check.findings if own.rule == "short_column")
    assert finding.status == "not_evaluated"
    assert "A-1 and B-1" in str(finding.message).replace(",", " and")


def test_masonry_of_part_height_is_infill_that_stiffens_its_frame():
    brick = 'MATERIAL "KK" TYPE "Masonry" WEIGHTPERVOLUME 1.8 E 325000 U 0.25 FM 650\n'
    found = imported(brick + WALL.replace("C210", "KK") + panel("a", 0, 5, 1))
    assert found.data["sections"]["PL x 200"] == {"type": "infill", "thickness": 0.2, "height": 2}
    bare, filled = (e030ops.check(own.building).x.drifts[0] for own in (imported(), found))
    assert filled < bare


@pytest.mark.parametrize(("gap", "parts"), [(0.02, 1), (0.1, 2)])
def test_a_sliver_between_slabs_is_closed_and_a_joint_is_not(gap, parts):
    found = imported(
        f'POINT "5" 2 0\nPOINT "6" 2 5\nPOINT "7" {2 + gap} 0\nPOINT "8" {2 + gap} 5\n'
        'AREA "F1" FLOOR 4 "7" "3" "4" "8" 0 0 0 0\nAREAASSIGN "F1" "Story1" SECTION "LOSA"',
        {'FLOOR  4  "1"  "3"  "4"  "2"': 'FLOOR  4  "1"  "5"  "6"  "2"'},
    )
    assert len(shapely.get_parts(found.building.layout.levels[0].deck)) == parts
    assert noted(found, "Slivers" if parts == 1 else "separate diaphragms")


def test_a_beam_that_just_misses_its_column_is_named():
    found = imported('POINT "9" 4.7 0', {'BEAM  "1"  "3"': 'BEAM  "1"  "9"'})
    assert noted(found, "centimetres short") == ("B0 (Story1)", "B0 (Story2)")


def test_survey_coordinates_are_brought_to_the_origin():
    far = {f'"  {x} {y}\n': f'"  {279500 + x} {8665300 + y}\n' for x in (0, 5) for y in (0, 5)}
    found = imported(replaced=far)
    assert (found.data["columns"], weights(found)) == (imported().data["columns"], pytest.approx([FLOOR, ROOF]))
    assert noted(found, "(279500, 8665300)") == ()
