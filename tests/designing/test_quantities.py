import pytest

import e030ops
from e030ops.building.bars import read_spacing
from e030ops.designing.quantities import quantities, tie_count
from tests.buildings import SMALL, portal

D58, D38, D12 = 0.015875, 0.009525, 0.0127


def taken(changes=None):
    found = quantities(e030ops.load(SMALL, changes).layout)
    return found, {kind: {size.name: length for size, length in own.lengths.items()} for kind, own in found.items()}


@pytest.mark.parametrize(
    ("ties", "length", "count"),
    [
        ("3/8@0.10", 2.5, 26),
        ("3/8 1@.05 + 10@.10 + rto@.25", 4.6, 11 + 9 + 11),
        ("3/8 1@.05 + 10@.10 + rto@.25", 1.0, 10),
    ],
)
def test_ties_are_counted_as_on_a_drawing(ties, length, count):
    assert tie_count(read_spacing(ties), length) == count


def test_a_frame_by_hand():
    found, lengths = taken()
    assert found["columns"].concrete == pytest.approx(8 * 0.16 * 3)
    assert found["beams"].concrete == pytest.approx(4 * 0.125 * (4.6 + 3.6))
    # 26 ties in the clear height and 4 in the joint.
    assert lengths["columns"] == pytest.approx({"5/8": 64 * (3 + 50 * D58), "3/8": 8 * 30 * (1.28 + 20 * D38)})
    assert lengths["beams"] == pytest.approx({"5/8": 24 * (9 + 48 * D58), "3/8": 4 * (47 + 37) * (1.18 + 20 * D38)})
    # ASTM A615 lists 1.552 and 0.560 kg/m.
    assert found["beams"].steel == pytest.approx(234.3 * 1.552 + 460.5 * 0.560, rel=0.01)


def test_bars_that_stop_short_and_crossties():
    _, lengths = taken(
        {"sections.V.top": "3 Ø 5/8 + 1 Ø 1/2", "sections.V.top_span": "3 Ø 5/8", "sections.C40.legs": 3}
    )
    assert lengths["beams"]["1/2"] == pytest.approx(8 * (2 * 0.2 + 8.2 / 3 + 24 * D12))
    assert lengths["columns"]["3/8"] == pytest.approx(8 * 30 * (6 * 0.32 + 60 * D38))


def test_a_wall_by_hand():
    ends = {"length": 0.3, "bars": "4 Ø 5/8", "ties": "8mm@0.15"}
    wall = {"type": "wall", "thickness": 0.2, "vertical": "1/2@0.20", "horizontal": "3/8@0.25", "ends": ends}
    found, lengths = taken({"sections.M": wall, "walls": [{"section": "M", "at": "A-1:A-2"}]})
    assert found["walls"].concrete == pytest.approx(3.6 * 0.2 * 6)
    assert lengths["walls"] == pytest.approx(
        {
            "1/2": 2 * 30 * (3 + 50 * D12),
            "3/8": 2 * 24 * (4.35 + 24 * D38),
            "5/8": 2 * 8 * (3 + 50 * D58),
            "8mm": 2 * 40 * (0.8 + 0.16),
        }
    )


def test_a_tapered_beam_has_its_own_volume_and_shows_its_tip():
    data = portal(beams=[{"section": "V", "at": "all"}, {"section": "V", "points": [[5, 0], [7.2, 0]], "tip": 0.3}])
    design = e030ops.design(e030ops.load(data))
    assert quantities(design.building.layout)["beams"].concrete == pytest.approx(0.3 * (0.5 * 4.6 + 0.4 * 2))
    assert design.beam_schedule["tip"].dropna().tolist() == [0.3]
