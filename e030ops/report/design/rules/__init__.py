"""The words for each rule of the design, and for each thing that it may leave out, by kind of member."""

from e030ops.report.design.rules import (
    beams,
    building,
    columns,
    confining,
    diaphragms,
    foundations,
    members,
    slabs,
    stairs,
    walls,
)

_ALL = {
    key: rule
    for kind in (building, members, beams, columns, walls, confining, slabs, diaphragms, stairs, foundations)
    for key, rule in kind.RULES.items()
}
RULES = {key: rule.name for key, rule in _ALL.items()}
STRENGTH = {key for key, rule in _ALL.items() if rule.strength}
MINIMA = {key for key, rule in _ALL.items() if rule.minimum}
REMEDIES = {key: rule.remedy for key, rule in _ALL.items() if rule.remedy}
