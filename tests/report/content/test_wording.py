"""Lists, storeys and numbers as an engineer would write them, and sentences that agree with their tables."""

import re

import pytest

import e030ops
from e030ops import language
from e030ops.designing.requirements import Requirement
from e030ops.report.content import phrases
from e030ops.report.content.document import Bullets, Formula
from e030ops.report.content.typography import typeset
from e030ops.report.design import rules
from e030ops.report.design.gaps import gap
from e030ops.report.e030 import figures
from e030ops.report.e030.verdict import code_verdict
from e030ops.text import Text, storey_list
from tests.report.view.test_view import drawn
from tests.report.whole.test_chapters import MODELS, SMALL, bullets_under, chapters, checked, of_kind, table


def said(value):
    return str(Text("{value}", value=value))


def test_a_list_of_things_with_commas_takes_semicolons():
    assert said(phrases.series([Text("drift"), Text("soil"), Text("drift")])) == "drift, soil"
    member = Text("beam {label}, storey {storey}", label="A", storey=1)
    both = phrases.series([member, Text("soil")])
    with language.speaking("es"):
        assert said(both) == "viga A, piso 1; suelo"


@pytest.mark.parametrize(("numbers", "expected"), [([4, 4], "piso 4"), ([5, 1, 2, 3], "pisos 1-3, 5")])
def test_one_storey_is_singular_and_several_are_runs(numbers, expected):
    with language.speaking("es"):
        assert str(storey_list(numbers)) == expected


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ((9.951, 7.202, "tonf"), ("9.95 tonf", "7.20 tonf")),
        ((0.1, 0.09774, "m"), ("0.100 m", "0.098 m")),
        ((0.30004, 0.3, "m"), ("0.30004 m", "0.30000 m")),
        ((1234.5, 999.0, "kN"), ("1234 kN", "999 kN")),
        ((2, 1), ("2", "1")),
        ((0.0, 0.0), ("0", "0")),
        ((float("inf"), 1.2), ("inf", "1.20")),
    ],
)
def test_compared_numbers_have_the_same_decimals_and_can_be_told_apart(values, expected):
    assert phrases.compared(*values) == expected


def test_a_minimum_is_needed_and_a_maximum_exceeded():
    units = checked().building.units
    assert str(gap(Requirement("span_to_depth", "", 1.8, 1.7, "length"), units)) == "it needs 1.80 m and has 1.70 m"
    assert str(gap(Requirement("tie_spacing", "", 0.3, 0.25, "length"), units)) == "0.300 m exceeds 0.250 m"


def test_members_that_tie_are_named_alike_in_the_verdict_and_the_table():
    """Every beam has the same ties, so all miss the spacing by as much."""
    design = e030ops.design(e030ops.load(SMALL, {"sections.V.ties": "3/8@0.15"}))
    (row,) = [row for row in table(design, "governing_detailing").records() if row["kind"] == "beam"]
    fixes = bullets_under(chapters(design)["Verdict"], "What to fix")
    rule = rules.RULES[row["detailing_rule"]]
    assert row["storey"] == 1
    assert f"8 members, the worst being beam {row['member']}, storey 1): {rule}" in fixes


def test_an_irregularity_to_remove_has_all_its_storeys():
    check = e030ops.check(e030ops.load(MODELS / "churcampa_offices.yaml"))
    verdict = chapters(check)["Verdict"]
    assert "re-entrant corner (storeys 2-4)" in bullets_under(verdict, "What to fix")
    assert not re.search(r"Warning:|\. \(", bullets_under(verdict, "Warnings"))


def test_what_fails_e070_is_not_laid_to_e030_and_its_limit_is_drawn():
    check = e030ops.check(e030ops.load(MODELS / "olivos_infill.yaml"))
    assert str(code_verdict(check)).startswith("Does not comply with E.070 under the earthquake of E.030-2018")
    legend = drawn(figures.drift_chart(check)).get_legend()
    assert "Limit with masonry (E.070): 0.005" in [text.get_text() for text in legend.texts]


def test_a_limit_says_which_side_passes():
    limits = {row["message"].split()[0]: row["limit"] for row in table(checked(), "provisions").records()}
    assert (limits["Safety"][:5], limits["Largest"]) == ("≥ 1.2", "≤ 0.100")


def test_r_is_worked_out_except_where_its_factors_do_not_multiply():
    assert "Rx = R0·Ia·Ip = 8 × 1.00 × 1.00 = 8.00" in [str(each.text) for each in of_kind(checked(), Formula)]
    old = checked({"seismic.edition": 2003})
    assert not [each for each in of_kind(old, Formula) if "Ia" in str(each.text)]
    assert any("R = 0.75·R0" in str(text) for text in of_kind(old, Text))


def test_a_number_stays_on_the_line_of_its_unit():
    tied = typeset("0.08 m, 25% of 2 members, 4 Ø 5/8 (Art. 22, Table 6)").replace("\N{NO-BREAK SPACE}", "~")
    assert tied == "0.08~m, 25~% of 2 members, 4~Ø~5/8 (Art.~22, Table~6)"


def test_the_default_steel_is_among_the_materials():
    rows = table(checked({"materials.G60": None}), "materials").records()
    assert [(row["material"], row["fy"]) for row in rows] == [
        ("C210", None),
        ("Steel, by default", pytest.approx(4200)),
    ]


def test_the_report_states_the_camber_and_the_soil_that_the_ratios_count_on():
    changes = {"slabs.0.span": "x", "sections.A20.thickness": 0.17, "foundation": {"allowable_pressure": 20}}
    notes = [
        str(item) for block in of_kind(e030ops.design(e030ops.load(SMALL, changes)), Bullets) for item in block.items
    ]
    # So thin a slab takes the most that is allowed, 5 m / 360, rounded up to 5 mm.
    assert "Slab A20 along X in A-1:B-2, storeys 1-2: it needs a camber of 1.5 cm." in notes
    assert any("at 1.50 m, for an allowable pressure of 20.0 tonf/m²" in note for note in notes)
