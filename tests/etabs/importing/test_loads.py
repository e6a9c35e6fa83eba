"""Loads and masses, against sums made by hand."""

import pytest

from e030ops.building.units import TONF
from tests.etabs.importing.models import FLOOR, ROOF, imported, noted, weights

OWN = FLOOR - 25 * 0.15, ROOF - 25 * 0.15
"""With no load on the slabs."""


def gravity(found):
    """The dead load that reaches the first level's members, over that of the bare frame."""
    return (found.building.layout.levels[0].dead - imported().building.layout.levels[0].dead) / TONF


def test_a_mass_source_like_e030_s_needs_no_weights():
    found = imported()
    assert weights(found) == pytest.approx([FLOOR, ROOF])
    assert found.e030_weights == pytest.approx(found.mass_weights)


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ('INCLUDEELEMENTS "Yes"  INCLUDELOADS "No"', OWN),
        ('INCLUDEELEMENTS "Yes"  INCLUDELOADS "Yes"', (FLOOR + OWN[0], ROOF + OWN[1])),
    ],
)
def test_another_mass_source_is_kept_as_the_levels_weights(options, expected):
    found = imported(replaced={'INCLUDEELEMENTS "No"  INCLUDELOADS "Yes"': options})
    assert [level.weight / TONF for level in found.building.layout.levels] == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    ("load", "total"),
    [
        ('LINELOAD "B0" "Story1" TYPE "UNIFF" DIR "GRAV" LC "Dead" FVAL 0.4', 2),
        ('LINELOAD "B0" "Story1" TYPE "UNIFF" DIR "Z" LC "Dead" FVAL -0.4', 2),
        ('LINELOAD "B0" "Story1" TYPE "TRAPF" DIR "GRAV" LC "Dead" FSTART 0 FEND 1 RDSTART 0.2 RDEND 0.8', 1.5),
        ('LINELOAD "B0" "Story1" TYPE "POINTF" DIR "GRAV" LC "Dead" FVAL 3 RDIST 0.4', 3),
        ('POINT "9" 2 2\nPOINTLOAD "9" "Story1" TYPE "FORCE" LC "Dead" FZ -1.5', 1.5),
        ('SHELLUNIFORMLOADSET "S" LOADPAT "Dead" VALUE 0.2\nAREALOAD "F0" "Story1" TYPE "UNIFLOADSET" "S"', 5),
        (
            'LINE "L1" LINE "1" "4" 0\nLINEASSIGN "L1" "Story1" SECTION "NONE"\n'
            'LINELOAD "L1" "Story1" TYPE "UNIFF" DIR "GRAV" LC "Dead" FVAL 0.5',
            0.5 * 50**0.5,
        ),
    ],
)
def test_a_load_both_weighs_and_bears(load, total):
    found = imported(load)
    assert weights(found) == pytest.approx([FLOOR + total, ROOF])
    assert gravity(found) == pytest.approx(total, rel=1e-3)


def test_an_opening_takes_its_slab_and_loads_away():
    found = imported(
        'POINT "5" 2 0\nPOINT "6" 2 3\nPOINT "7" 0 3\nAREA "A1" AREA 4 "1" "5" "6" "7" 0 0 0 0\n'
        'AREAASSIGN "A1" "Story1" OPENING "Yes"'
    )
    assert weights(found) == pytest.approx([FLOOR - 6 * 0.51, ROOF])
    assert gravity(found) == pytest.approx(-6 * 0.46)


def test_a_pattern_of_no_clear_type_goes_by_the_mass_source():
    load = 'LOADPATTERN "TAB" TYPE "Other"\nAREALOAD "F0" "Story1" TYPE "UNIFF" DIR "GRAV" LC "TAB" FVAL 0.1\n'
    assert gravity(imported(load + 'MASSSOURCELOAD "Masa" "TAB" 1')) == pytest.approx(2.5)
    assert noted(imported(load), "pattern TAB") == ("F0 (Story1)",)


def test_a_stair_is_not_cut_away_by_its_well():
    """A flight of 2 by 3 m in plan, which climbs 1.5 m. A quarter of its mass goes to the level below."""
    found = imported(
        'POINT "5" 2 0\nPOINT "6" 2 3\nPOINT "7" 0 3\nPOINT "8" 2 3 1.5\nPOINT "9" 0 3 1.5\n'
        'AREA "A1" AREA 4 "1" "5" "6" "7" 0 0 0 0\nAREAASSIGN "A1" "Story1" OPENING "Yes"\n'
        'AREA "F9" FLOOR 4 "1" "5" "8" "9" 0 0 0 0\nAREAASSIGN "F9" "Story1" SECTION "LOSA"'
    )
    flight = 0.36 * 2 * (3**2 + 1.5**2) ** 0.5
    assert weights(found) == pytest.approx([FLOOR - 6 * 0.51 + 0.75 * flight, ROOF])
    assert gravity(found) == pytest.approx(flight - 6 * 0.46, rel=1e-3)
    assert noted(found, "Stairs become") == ("F9 (Story1)",)
    assert found.building.layout.levels[0].deck.area == pytest.approx(19)


def test_two_slabs_in_one_place_both_weigh():
    found = imported('AREA "F9" FLOOR 3 "1" "3" "4" 0 0 0\nAREAASSIGN "F9" "Story1" SECTION "LOSA"')
    assert (weights(found)[0] - FLOOR, gravity(found)) == pytest.approx((12.5 * 0.36, 12.5 * 0.36))


def test_a_sunken_slab_is_still_floor():
    sunk = "".join(f'POINT "s{n}" {x} {y} 0.2\n' for n, (x, y) in enumerate([(0, 0), (5, 0), (5, 5), (0, 5)]))
    found = imported(sunk, {'FLOOR  4  "1"  "3"  "4"  "2"': 'FLOOR  4  "s0"  "s1"  "s2"  "s3"'})
    assert found.data["slabs"] == imported().data["slabs"]
    assert set(noted(found, "laid flat")) == {"F0 (Story1)", "F0 (Story2)"}


def test_a_pitched_roof_in_strips_is_one_slab_though_the_middle_one_touches_no_rafter():
    """It climbs 1 m along Y, to the level."""
    points = "".join(f'POINT "l{x}" {x} 0 1\nPOINT "h{x}" {x} 5\n' for x in (0, 1, 4, 5))
    strips = "".join(
        f'AREA "R{a}" FLOOR 4 "l{a}" "l{b}" "h{b}" "h{a}" 0 0 0 0\nAREAASSIGN "R{a}" "Top" SECTION "LOSA"\n'
        for a, b in ((0, 1), (1, 4), (4, 5))
    )
    frames = "".join(
        f'LINE "{name}" {kind} "{start}" "{end}" {below}\nLINEASSIGN "{name}" "Top" SECTION "{section}"\n'
        for x, foot in ((0, 1), (5, 3))
        for name, kind, start, end, below, section in (
            (f"V{x}", "BEAM", f"l{x}", f"h{x}", 0, "VIG"),
            (f"L{x}", "COLUMN", foot, f"l{x}", 1, "COL"),
            (f"H{x}", "COLUMN", foot + 1, f"h{x}", 1, "COL"),
        )
    )
    found = imported(points + strips + frames, {'  STORY "Story2"': '  STORY "Top" HEIGHT 3.5\n  STORY "Story2"'})
    assert noted(found, "Sloping slabs") == ("R0 (Top)", "R1 (Top)", "R4 (Top)")
    assert {"section": "LOSA", "at": "all", "storeys": 3} in found.data["slabs"]


def test_a_sunken_slab_keeps_its_own_loads():
    sunk = "".join(f'POINT "s{n}" {x} {y} 0.2\n' for n, (x, y) in enumerate([(5, 0), (6, 0), (6, 5), (5, 5)]))
    area = 'AREA "F9" FLOOR 4 "s0" "s1" "s2" "s3" 0 0 0 0\n'
    load = 'AREALOAD "F9" "Story1" TYPE "UNIFF" DIR "GRAV" LC "Live" FVAL 0.4'
    found = imported(sunk + area + load, {"$ AREA ASSIGNS": '$ AREA ASSIGNS\nAREAASSIGN "F9" "Story1" SECTION "LOSA"'})
    assert {(slab.get("dead"), slab["live"]) for slab in found.data["slabs"]} == {(0.1, 0.2), (None, 0.4)}
