"""The names of E.060's rules, and what to do about those that are not met."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass

from e030ops.building.layout.members import Member
from e030ops.building.profiles import Profile
from e030ops.building.units import Units
from e030ops.designing.requirements import Requirement
from e030ops.report.content.words import term
from e030ops.report.design.gaps import gap, rank
from e030ops.report.design.rules import REMEDIES, RULES, STRENGTH
from e030ops.studies.design import Design
from e030ops.text import Text

KINDS = {
    "column": Text("Column"),
    "beam": Text("Beam"),
    "wall": Text("Wall"),
    "columns": Text("Columns"),
    "beams": Text("Beams"),
    "walls": Text("Walls"),
    "slabs": Text("Slabs"),
    "diaphragms": Text("Diaphragms"),
    "stairs": Text("Stairs"),
    "sills": Text("Sills"),
    "footings": Text("Footings"),
    "tie_beams": Text("Tie beams"),
    "footing_ties": Text("Ties between footings"),
    "total": Text("Total"),
}
ORIGINS = {"given": Text("Given"), "designed": Text("Designed"), "completed": Text("Partly given")}
ENLARGE = {
    "depth": Text("Deepen the section."),
    "width": Text("Widen the section."),
    "section": Text("Enlarge the section."),
    "column": Text("Enlarge the column that it frames into."),
    "thickness": Text("Thicken the wall."),
    "thin_wall": Text("Use a stronger concrete, add or lengthen walls, or thicken this one by a few centimetres."),
    "concrete": Text("Use a stronger concrete."),
    "span": Text("Lengthen the clear span, or make the beam shallower."),
    "storey": Text("Stiffen the storey with larger columns or with walls."),
    "support": Text("Enlarge the column or wall that it ends in, or use thinner bars."),
    "infill": Text("Separate the infill from the column, or take it up to the beam."),
    "cover": Text("Increase the cover."),
    "material": Text("Use a material within the limit."),
}
_BAR_KEYS = (
    "bars",
    "ties",
    "top",
    "bottom",
    "top_span",
    "bottom_span",
    "diagonal",
    "vertical",
    "horizontal",
    "side",
    "hangers",
    "diagonal_ties",
)


def kind(member: Member) -> str:
    return type(member).__name__.lower()


def given_profile(design: Design, name: str) -> Profile:
    """The section of the original file that a type such as C40-2 came from."""
    given = design.given.profiles
    return given[name if name in given else name.rpartition("-")[0]]


def origin(design: Design, name: str) -> str:
    profile = given_profile(design, name)
    if getattr(profile, "is_reinforced", True):
        return "given"
    specs = profile.spec, getattr(profile.spec, "ends", None)
    return "completed" if any(getattr(spec, key, None) for spec in specs for key in _BAR_KEYS) else "designed"


@dataclass(frozen=True)
class Shortfall:
    """Members of one section that miss one rule. `worst` is the requirement of the first, which misses it most."""

    section: str
    members: tuple[Member, ...]
    worst: Requirement
    remedy: Text

    def sentence(self, units: Units) -> Text:
        who, worst = self.members[0].name, self.worst
        if len(self.members) > 1:
            who = Text("{count} members, the worst being {member}", count=len(self.members), member=who)
        if worst.rule == "no_bars":
            what = Text("no bars could be placed")
        else:
            rule = term(RULES, worst.rule).name
            what = Text("{rule} ({clause}), {gap}", rule=rule, clause=_cited(worst.clause), gap=gap(worst, units))
        values = {"section": self.section, "who": who, "what": what, "remedy": self.remedy}
        if worst.advisory:
            return Text("Warning for {section} ({who}): {what}. {remedy}", **values)
        return Text("{section} ({who}): {what}. {remedy}", **values)


def shortfalls(design: Design) -> list[Shortfall]:
    """Failures before warnings, and strength before detailing."""
    groups: dict[tuple[str, str, bool, Text], list[tuple[Member, Requirement]]] = defaultdict(list)
    for member, own in design.requirements.items():
        for unmet in (requirement for requirement in own if not requirement.is_met):
            name = member.profile.name
            remedy = _remedy(member, unmet, origin(design, name))
            groups[given_profile(design, name).name, unmet.rule, unmet.advisory, remedy].append((member, unmet))
    found = []
    for (section, _, _, remedy), pairs in groups.items():
        pairs.sort(key=lambda pair: rank(pair[1].ratio))
        found.append(Shortfall(section, tuple(dict.fromkeys(member for member, _ in pairs)), pairs[0][1], remedy))
    return sorted(found, key=lambda each: (each.worst.advisory, each.worst.rule not in STRENGTH, -each.worst.ratio))


def _cited(clause: str) -> str:
    return clause if clause.startswith("E.0") else f"E.060 {clause}"


def _remedy(member: Member, unmet: Requirement, source: str) -> Text:
    if unmet.rule in REMEDIES:
        return REMEDIES[unmet.rule]
    if unmet.enlarge:
        return ENLARGE.get(unmet.enlarge, ENLARGE["section"])
    if source == "given":
        return Text("The given bars are not enough: change them, or leave them out to have them designed.")
    part = "column" if unmet.rule == "bars_through_joint" else "thickness" if kind(member) == "wall" else "section"
    if source == "completed":
        return Text("Change the bars that were given. If that is not enough: {enlarge}", enlarge=ENLARGE[part])
    return Text("No bars that fit were found to meet it. {enlarge}", enlarge=ENLARGE[part])
