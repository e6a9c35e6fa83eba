"""Sections, materials and bars, against their sizes worked by hand."""

import pytest
import shapely

import e030ops
from e030ops import InputError
from tests.etabs.importing.models import FLOOR, ROOF, imported, noted, weights

SQUARE = 'SHAPE "Concrete Rectangular"  D 0.5 B 0.5'
SOLID = 'SLABTYPE "Slab"  SLABTHICKNESS 0.15'
DRAWN = 'SDSECTION "COL"  TYPE "FRAME"  NUMSHAPES 1  ANGLE 90\nSDSECTION "COL"  SHAPE 1  SHAPETYPE '


def footprint(found):
    """Of the column at the origin."""
    return next(own for own in found.building.layout.columns if own.post.point == (0, 0)).post.footprint


def test_a_column_s_depth_lies_along_x_until_it_is_turned():
    deep = {SQUARE: 'SHAPE "Concrete Rectangular"  D 0.8 B 0.3'}
    assert footprint(imported(replaced=deep)).bounds == pytest.approx((-0.4, -0.15, 0.4, 0.15))
    turned = imported(replaced=deep | {'SECTION "COL"\n': 'SECTION "COL"  ANG 90\n'})
    assert footprint(turned).bounds == pytest.approx((-0.15, -0.4, 0.15, 0.4))


@pytest.mark.parametrize(
    ("shape", "empty"),
    [
        ('"Concrete L"', [(1, -1)]),
        ('"Concrete L" MIRROR3 "Yes"', [(-1, -1)]),
        ('"Concrete L" MIRROR2 "Yes"', [(1, 1)]),
        ('"Concrete Tee"', [(-1, -1), (-1, 1)]),
    ],
)
def test_flanged_columns_face_as_in_the_plan_of_etabs(shape, empty):
    found = imported(replaced={SQUARE: f"SHAPE {shape}  D 0.8 B 0.6 TF 0.3 TW 0.25"})
    outline = footprint(found)
    x0, y0, x1, y1 = outline.bounds
    assert (outline.area, x1 - x0, y1 - y0) == pytest.approx((0.3 * 0.6 + 0.5 * 0.25, 0.8, 0.6))
    corners = {(i, j): (x1 if i > 0 else x0, y1 if j > 0 else y0) for i in (-1, 1) for j in (-1, 1)}
    assert [key for key, at in corners.items() if not outline.dwithin(shapely.Point(at), 0.01)] == empty
    assert noted(found, "mirrored") == ("COL",)


@pytest.mark.parametrize(
    ("shape", "area", "size"),
    [
        ('"Conc L" D 0.8 B 0.6 TF 0.3 TW 0.25 XC 0.1 YC 0', 0.305, (0.8, 0.6)),
        ('"CONC RECTANGULAR" D 0.8 B 0.3\nSDSECTION "COL" SHAPE 2 SHAPETYPE "Line Rebar"', 0.24, (0.8, 0.3)),
        ('"Conc Circle" D 0.6', 0.2827, (0.6, 0.6)),
    ],
)
def test_section_designer_s_shapes(shape, area, size):
    outline = footprint(imported(DRAWN + shape, {SQUARE: 'SHAPE "SD Section"'}))
    x0, y0, x1, y1 = outline.bounds
    assert (outline.area, x1 - x0, y1 - y0) == pytest.approx((area, *size), rel=0.01)


def test_a_drawn_shape_that_is_not_known_is_refused_and_not_skipped():
    with pytest.raises(InputError, match="COL has the shape 'Conc Cross'"):
        imported(
            DRAWN + '"Conc Rectangular" D 0.5 B 0.5\nSDSECTION "COL" SHAPE 2 SHAPETYPE "Conc Cross" D 1 B 1',
            {SQUARE: 'SHAPE "SD Section"'},
        )


@pytest.mark.parametrize(("axis", "angle", "span"), [(1, 0, "x"), (2, 0, "y"), (1, 90, "y")])
def test_a_ribbed_slab_weighs_its_concrete_and_spans_along_its_ribs(axis, angle, span):
    ribs = "OVERALLDEPTH 0.2 SLABTHICKNESS 0.05 SLABRIBWIDTHTOP 0.1 SLABRIBWIDTHBOTTOM 0.1 SLABRIBSPACING 0.4"
    found = imported(
        replaced={SOLID: f'SLABTYPE "Ribbed" {ribs} SLABRIBPARALLELTOAXIS {axis}', 'DIAPH  "D1"': f"ANG {angle}"}
    )
    assert found.data["sections"]["LOSA"] == {"type": "ribbed_slab", "thickness": 0.2, "weight": 0.21}
    assert found.data["slabs"][0]["span"] == span
    assert weights(found) == pytest.approx([FLOOR - 25 * 0.15, ROOF - 25 * 0.15])


def test_an_overwritten_material_makes_a_section_of_its_own():
    found = imported(
        'MATERIAL "C350" TYPE "Concrete" WEIGHTPERVOLUME 2.4 E 2806243 FC 3500\n'
        'LINEASSIGN "C1" "Story1" MATERIALOVERWRITE "C350"'
    )
    strengths = sorted(round(own.profile.concrete.fc / 98.0665) for own in found.building.layout.columns)
    assert strengths == [210] * 7 + [350]


def test_a_haunched_beam_keeps_its_even_stretch():
    found = imported(
        'FRAMESECTION "DEEP" MATERIAL "C210" SHAPE "Concrete Rectangular" D 0.9 B 0.3\n'
        'FRAMESECTION "VAR" SHAPE "Nonprismatic"\n'
        'NONPRISMATICSECTION "VAR" STARTSEC "DEEP" ENDSEC "VIG" FLENGTH 1\n'
        'NONPRISMATICSECTION "VAR" STARTSEC "VIG" ENDSEC "VIG" VLENGTH 1\n'
        'LINEASSIGN "B0" "Story1" SECTION "VAR"'
    )
    assert "DEEP" not in found.data["sections"]
    assert noted(found, "varying section") == ("B0 (Story1)",)


@pytest.mark.parametrize("purpose", ["CHECK", "DESIGN"])
def test_only_bars_to_be_checked_are_given(purpose):
    found = imported(
        f'CONCRETESECTION "COL" LONGBARMATERIAL "G60" TYPE "Column" PATTERN "R-4-3" DESIGNCHECK "{purpose}" COVER 0.04'
        " LONGBARAREA 0.000199 CORNERBARAREA 0.000284 CONFINEBARAREA 7.1E-05 CONFINEBARSPACING 0.1"
        " NUMCONFINEBARS3 4 NUMCONFINEBARS2 3"
    )
    given = {"bars": "4 Ø 3/4 + 6 Ø 5/8", "per_face": [4, 3], "ties": "3/8@0.1", "legs": [3, 4]}
    assert found.data["sections"]["COL"] == {"type": "column", "b": 0.5, "h": 0.5} | (
        given if purpose == "CHECK" else {}
    )


def test_pounds_and_inches_with_decimal_commas_give_round_numbers():
    inch, pound = 0.0254, 0.45359237e-3

    def typed(value):
        return f"{value:.7g}".replace(".", ",")

    replaced = {'"TONF"  "M"': '"LB"  "IN"', "HEIGHT 3": f"HEIGHT {typed(3 / inch)}"}
    replaced |= {f"{key} {at}": f"{key} {typed(at / inch)}" for key, at in (("D", 0.5), ("B", 0.5), ("B", 0.3))}
    replaced |= {"SLABTHICKNESS 0.15": f"SLABTHICKNESS {typed(0.15 / inch)}", "COORD 5": f"COORD {typed(5 / inch)}"}
    replaced |= {f'"  {x} {y}\n': f'"  {typed(x / inch)} {typed(y / inch)}\n' for x, y in ((0, 5), (5, 0), (5, 5))}
    stresses = ("E", 2173707), ("FC", 2100), ("FVAL", 0.1), ("FVAL", 0.2)
    replaced |= {f" {key} {value}": f" {key} {typed(value * inch**2 / pound)}" for key, value in stresses}
    replaced["VOLUME 2.4"] = f"VOLUME {typed(2.4 * inch**3 / pound)}"
    assert imported(replaced=replaced).data == imported().data


@pytest.mark.parametrize(("thickness", "kind", "depth"), [(0.125, "ribbed_slab", 0.2), (0.15, "solid_slab", 0.15)])
def test_a_membrane_of_an_aligerado_s_weight_is_that_aligerado(thickness, kind, depth):
    found = imported(replaced={SOLID: f'ONEWAYLOADDIST "Yes" SLABTHICKNESS {thickness}'})
    assert [found.data["sections"]["LOSA"][key] for key in ("type", "thickness")] == [kind, depth]
    assert found.e030_weights == pytest.approx(found.mass_weights)
    assert noted(found, "One-way membranes") == ("LOSA",)


def test_a_weightless_slab_gains_no_weight_and_no_finding():
    light = {'"C210"  MODELINGTYPE': '"AIR"  MODELINGTYPE', "SLABTHICKNESS 0.15": "SLABTHICKNESS 0.001"}
    air = 'MATERIAL "AIR" TYPE "Concrete" WEIGHTPERVOLUME 0 E 2173707 FC 2100'
    check = e030ops.check(imported(air, light | {"FVAL 0.1": "FVAL 0.46"}).building)
    assert check.weight == pytest.approx(FLOOR + ROOF)
    assert "given_weight" not in {finding.rule for finding in check.findings}
