"""What each column holds: `t`, a direction (`ew`, `ns`, `ud`), `a` for an acceleration with none, or `skip`."""

from __future__ import annotations

import numpy as np

from e030ops.building.reading.cells import Sheet
from e030ops.errors import InputError
from e030ops.records.reading.headings import Heading
from e030ops.text import Text

DIRECTIONS = ("ew", "ns", "ud")
_ASK = Text("Give columns (--columns): t, ew, ns, ud, a or skip for each, as in t,ew,ns,skip.")


def rises(values: np.ndarray) -> bool:
    """As time does, though it be rounded or damaged in places. Brief shaking may rise too, but unevenly."""
    changes = np.diff(values)
    if len(changes) < 2 or np.mean(changes < 0) > 0.1 or np.mean(changes > 0) < 0.1:
        return False
    return len(changes) > 50 or bool(changes[changes > 0].min() * 4 > np.median(changes[changes > 0]))


def given_roles(sheet: Sheet, roles: tuple[str, ...], width: int) -> list[str]:
    if len(roles) != width:
        cause = Text("The file has {width} columns of numbers, but {given} are named.", width=width, given=len(roles))
        raise sheet.error(None, cause, _ASK)
    used = [role for role in roles if role != "skip"]
    moving = set(used) - {"t"}
    if len(set(used)) < len(used) or not moving or ("a" in moving and len(moving) > 1):
        cause = Text("The columns must name one acceleration, or different directions, and one time at most.")
        raise sheet.error(None, cause, _ASK)
    return list(roles)


def find_roles(sheet: Sheet, headings: list[Heading], columns: np.ndarray) -> tuple[list[str], list[Text]]:
    """From the headings and the numbers, with a warning if the directions rest on the order of the columns."""
    roles = [_role(heading, values, len(columns)) for heading, values in zip(headings, columns, strict=True)]
    if any(role == "a" and heading.is_acceleration for role, heading in zip(roles, headings, strict=True)):
        # Beside an acceleration with no direction, v is a velocity.
        roles = [r if r == "t" or h.is_acceleration else "skip" for r, h in zip(roles, headings, strict=True)]
    moving = [n for n, role in enumerate(roles) if role not in ("t", "skip")]
    named, unnamed = [roles[n] for n in moving if roles[n] != "a"], [n for n in moving if roles[n] == "a"]
    if not moving:
        cause = Text("No column holds accelerations.")
        raise sheet.error(headings[0].line, cause, Text("Give the file of accelerations, such as PEER's AT2."))
    if len(set(named)) < len(named) or len(moving) > 3:
        raise _unclear(sheet, headings)
    if len(moving) == 1 or not unnamed:
        return roles, []
    is_bare = "t" not in roles and not any(heading.text for heading in headings)
    if is_bare or len({headings[n].unit for n in unnamed}) > 1:
        raise _unclear(sheet, headings)
    for n, direction in zip(unnamed, (each for each in DIRECTIONS if each not in named), strict=False):
        roles[n] = direction
    order = " ".join(role.upper() for role in roles if role != "skip")
    return roles, [Text("The file does not name its directions, so its columns were read as {order}.", order=order)]


def _role(heading: Heading, values: np.ndarray, width: int) -> str:
    if heading.is_other:
        return "skip"
    if heading.is_time:
        return "t"
    if width > 1 and not heading.is_acceleration:
        if (np.diff(values) == 1).all() and not heading.is_in_ms:
            return "skip"
        if rises(values):
            return "t"
    return heading.direction or "a"


def _unclear(sheet: Sheet, headings: list[Heading]) -> InputError:
    cause = Text("It is not clear what each of the {width} columns holds.", width=len(headings))
    return sheet.error(headings[0].line, cause, _ASK)
