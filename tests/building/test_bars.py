import random
import re

import pytest
from pytest import approx

from e030ops.building.bars import read_bars, read_spacing
from e030ops.building.reinforcement import beam_bars
from e030ops.building.welded_mesh import MESH_NAMES, read_mesh
from e030ops.errors import Refusal


@pytest.mark.parametrize(
    ("text", "count", "mm2"),
    [
        *((text, 8, 8 * 284) for text in ("8 Ø 3/4", "8x3/4", '8φ3/4"', "8 #6", "8 Ø ¾")),
        ("8 Ø 3/4 + 4 Ø 1", 12, 8 * 284 + 4 * 510),
        ("4 Ø 1 3/8", 4, 4 * 1006),
        ("1 Ø 3/8", 1, 71),
        ("12 Ø 16mm", 12, 12 * 201.06),
    ],
)
def test_bars(text, count, mm2):
    bars = read_bars(text)
    assert (bars.count, bars.area) == approx((count, mm2 * 1e-6), rel=1e-4)
    assert read_bars(str(bars)) == bars


@pytest.mark.parametrize(
    ("text", "size", "at_ends", "rest"),
    [
        *((text, "3/8", 0.1, 0.1) for text in ("3/8@0.10", 'Ø 3/8" @ 10 cm', "1 Ø 3/8@0.10", "1Ø3/8@.10")),
        ("1 Ø 1/4@0.20", "1/4", 0.2, 0.2),
        ("8mm@0.15", "8mm", 0.15, 0.15),
        ("3/8 1@.05 + 10@.10 + rto@.25", "3/8", 0.10, 0.25),
        ("1 Ø 3/8: 1@.05, 10@.10, resto@.25", "3/8", 0.10, 0.25),
        ("3/8 2@.05 + 10@.10 + rto@.25", "3/8", 0.10, 0.25),
        ("3/8 2@.05 + rto@.25", "3/8", 0.25, 0.25),
    ],
)
def test_spacings(text, size, at_ends, rest):
    spacing = read_spacing(text)
    assert (spacing.size.name, spacing.at_ends, spacing.rest) == (size, approx(at_ends), approx(rest))
    assert read_spacing(str(spacing)) == spacing


def test_the_spacing_along_a_member():
    spacing = read_spacing("3/8 1@.05 + 5@.10 + 2@.15 + rto@.25")
    assert [spacing.at(x) for x in (0, 0.5, 0.7, 2)] == approx([0.10, 0.10, 0.15, 0.25])


@pytest.mark.parametrize("text", ["8", "0 Ø 1", "8 Ø 5", "8 Ø 3/7", "8 Ø 3/4 +", "3/8@0.10"])
def test_bad_bars(text):
    with pytest.raises(Refusal):
        read_bars(text)


@pytest.mark.parametrize("text", ["3/8", "3/8@10", "2 Ø 3/8@0.10", "1 3/8@0.10", "3/8 1@.05", "3/8 0@.1 + rto@.2"])
def test_bad_spacings(text):
    with pytest.raises(Refusal):
        read_spacing(text)


def test_bars_per_face(bay):
    bars = bay({"sections.C.bars": "10 Ø 1", "sections.C.per_face": [3, 4]}).profiles["C"].bars
    inset = 0.04 + 0.0095 + 0.0127
    assert sum(bar.y == approx(0.3 - inset) for bar in bars) == 3
    assert sum(bar.x == approx(0.2 - inset) for bar in bars) == 4


@pytest.mark.parametrize("name", ["C", "D"])
@pytest.mark.parametrize("text", ["4 Ø 1 + 8 Ø 3/4", "6 Ø 1 + 4 Ø 5/8", "2 Ø 1 + 4 Ø 5/8"])
def test_mixed_sizes_stay_centred(bay, name, text):
    bars = bay({f"sections.{name}.bars": text}).profiles[name].bars
    assert sum(complex(bar.x, bar.y) * bar.size.area for bar in bars) == approx(0, abs=1e-10)


def test_crowded_beam_bars_take_a_second_layer(bay):
    spec = bay({"sections.V.top": "6 Ø 1"}).profiles["V"].spec
    first = 0.25 - 0.04 - 0.0095 - 0.0127
    assert [bar.y for bar in beam_bars(spec, "start")] == approx([first] * 4 + [first - 0.0504] * 2)


@pytest.mark.parametrize("name", MESH_NAMES)
def test_a_mesh_is_named_after_its_square_millimetres_per_metre(name):
    mesh, named = read_mesh(name), [int(number) for number in re.findall(r"\d+", name)]
    assert 1e6 * mesh.vertical.size.area / mesh.vertical.rest == approx(named[0], abs=0.6)
    if name.startswith("Q"):
        assert 1e6 * mesh.horizontal.size.area / mesh.horizontal.rest == approx(named[-1], abs=0.6)


@pytest.mark.parametrize("seed", range(5))
def test_a_mesh_is_read_however_it_is_spelt_and_never_as_another(seed):
    dice = random.Random(seed)
    for name in dice.choices(MESH_NAMES, k=40):
        spelt = dice.choice([str.lower, str.title, str])(name.replace("-", dice.choice(["", " ", " - ", "-"])))
        assert str(read_mesh(f" {spelt} ")) == name
        at = dice.randrange(len(name) + 1)
        with pytest.raises(Refusal):
            read_mesh(name[:at] + dice.choice("0123456789@.x+") + name[at:])
        for read in (read_bars, read_spacing):
            with pytest.raises(Refusal):
                read(spelt)
