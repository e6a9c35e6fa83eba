"""Noting what a model has that the import does not read, so that no feature of ETABS goes by in silence."""

from __future__ import annotations

import re
from collections import defaultdict

from e030ops.etabs.importing.items import Draft
from e030ops.etabs.importing.objects import Placed
from e030ops.text import Text

_READ = (
    "SECTION|MATERIALOVERWRITE|RESTRAINT|SPRINGPROP|DIAPH|MASS(UXUY|RZ)|ANG|CARDINALPT|LENGTHOFF[IJ]|RIGIDZONE|"
    "OFFSET([XYZ][IJ]|SYS)|PROPMOD.*|RELEASE|SELFWEIGHTOPTION|OPENING|PIER|LIMITTENSION"
)
_HARMLESS = (
    ".*MESH.*|USERJOINT|DESIGN|MAXSTASPC|MINNUMSTA|SPANDREL|TRANSFORMSTIFF.*|ADDRESTRAINT|LINECONSTRAINT|CARDINALPOINT|"
    "MASS(UZ|RX|RY)|COLSPLICE.*|CONSIDERFLOORCRACKING|REBARRATIOUSER|GLOBAL|LOCAL|YES|NO|NONE"
)
"""Meshes, output stations and options of design."""
_KNOWN = re.compile(f"{_READ}|{_HARMLESS}|[-+.,\\d].*")
_OTHER_ASSIGNMENT = re.compile("(POINT|LINE|AREA)(?!ASSIGN|LOAD|.*MESH|.*HINGE|.*CURVE|SPRING).+")


def note_unread(draft: Draft) -> None:
    properties, notes = draft.objects.properties, draft.notes
    apart: dict[tuple[str, ...], set[str]] = defaultdict(set)
    for keyword in filter(_OTHER_ASSIGNMENT.fullmatch, properties.records.by_keyword):
        for record in properties.records.of(keyword):
            apart[keyword[:4], *record.words[:2]].add(keyword)
    for each in (*draft.objects.points, *draft.lines, *draft.areas):
        kind = each.assigned.records[0].keyword[:4]
        for key in sorted(_unknown_keys(each) | apart[kind, each.label, each.storey]):
            what = Text("The assignment {key} is not read.", key=key[:40])
            notes.add(what, Text("Its effect is not known: compare the periods and weights with ETABS's."), [each.name])
    curved = {own.word(0) for kind in ("LINE", "AREA") for own in properties.records.of(f"{kind}CURVEDATA")}
    notes.add(
        Text("Curved beams, walls and slab edges become straight between their points."),
        Text("Their weights, their stiffness and their torsion are approximate."),
        (each.name for each in (*draft.lines, *draft.areas) if each.label in curved),
    )
    tapered = {own.word(0) for own in properties.records.of("NONPRISMATICSECTION")}
    notes.add(
        Text("A member of varying section takes that of its longest even stretch, or else its deepest."),
        Text("Its weight and stiffness are approximate. A cantilever can be given a tip."),
        (each.name for each in draft.lines if each.assigned.text("SECTION") in tapered),
    )
    if any("HINGE" in keyword and keyword.endswith("ASSIGN") for keyword in properties.records.by_keyword):
        what = Text("Plastic hinges are left out.")
        notes.add(what, Text("A pushover uses fiber sections, with the bars that are given or designed."))
    if any(own.text("INCLUDEMOVE").upper() == "YES" for own in properties.records.of("MASSSOURCE")):
        what = Text("A mass source that moves the centres of mass leaves them in place.")
        notes.add(what, Text("E.030's accidental eccentricity is applied instead."))


def _unknown_keys(of: Placed) -> set[str]:
    return {
        word.upper()
        for record in of.assigned.records
        if record.keyword.endswith("ASSIGN")
        for word, is_quoted in zip(record.words[2:], record.is_quoted[2:], strict=True)
        if not is_quoted and not _KNOWN.fullmatch(word.upper())
    }
