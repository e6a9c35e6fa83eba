"""E.070's rules on masonry under point loads, and across its plane."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
import shapely

from e030ops.analysis.e030.masonry_cases import Case, worst_case
from e030ops.analysis.e030.masonry_forces import WallDemand
from e030ops.analysis.e030.masonry_layout import clear_height, column_spacing, has_slab, is_outer, slab_depth
from e030ops.analysis.linear.ends import upward_force
from e030ops.analysis.linear.model import LinearModel, remembered
from e030ops.building.layout.lines import TOLERANCE, Line
from e030ops.building.layout.members import Infill, Wall
from e030ops.building.profiles import MasonryProfile, panel_weight
from e030ops.findings import Finding
from e030ops.opensees.masonry import free_ends
from e030ops.standards import e070
from e030ops.standards.e030.site import Site
from e030ops.text import Text

if TYPE_CHECKING:
    from e030ops.analysis.e030.check import Check

_ACROSS = 0.3
"""The cosine from which an axis is across a panel."""
_HANGS = 0.05
"""The share of its reaction on a wall below which a beam's far end does not hold it up."""


class _PointLoad(NamedTuple):
    """A service load at a station of a wall. `bends` marks a deep beam on its side, or a lone cantilever."""

    station: float
    force: float
    width: float
    bends: bool = False


@remembered
def _point_loads(model: LinearModel, wall: Wall) -> list[_PointLoad]:
    """The beams, columns and point loads that bear on the masonry and on none of its columns."""
    layout, shape, line = model.layout, wall.shape, wall.shape.line
    service, slab = model.gravity_forces.sum(axis=0), slab_depth(layout, wall)

    def station_of(joint: int) -> float | None:
        point = layout.joints[joint].point
        if abs(line.offset(point)) > shape.thickness / 2 + TOLERANCE or not line.holds(line.station(point)):
            return None
        spot = shapely.Point(point)
        return None if any(post.footprint.dwithin(spot, TOLERANCE) for post, _ in shape.posts) else line.station(point)

    found = [
        _PointLoad(line.station(load.place), load.dead + load.live, 0.0)
        for load in shape.point_loads
        if not isinstance(load.place, Line)
    ]
    ends = [
        (beam, end, station)
        for beam in layout.beams
        if beam.storey == wall.storey
        for end in (0, -1)
        if beam.supports[end].kind.startswith("wall") and (station := station_of(beam.joints[end])) is not None
    ]
    for beam, end, station in ends:
        pieces, spec = model.elements_of[beam], beam.profile.spec
        reactions = [float(upward_force(model, pieces[-side], side).sum()) for side in (0, 1)]
        if line.is_parallel(beam.line):
            found.append(_PointLoad(station, reactions[end], 0.0))
            continue
        is_alone = sum(other.joints[own] == beam.joints[end] for other, own, _ in ends) == 1
        hangs = is_alone and reactions[~end] < _HANGS * reactions[end]
        found.append(_PointLoad(station, reactions[end], spec.width, hangs or spec.depth > slab + 1e-6))
    for column in (column for column in layout.columns if column.storey == wall.storey + 1):
        if not column.wall_angles and (station := station_of(column.joints[0])) is not None:
            x0, _, x1, _ = shape.to_local(column.post.footprint).bounds
            found.append(_PointLoad(station, float(service[model.elements_of[column][0], 0]), x1 - x0))
    return found


def bearing_findings(model: LinearModel, rows: Sequence[WallDemand], direction: str) -> Iterator[Finding]:
    """Loads whose centres lie on the same length of wall add up."""
    cases = []
    for wall in (row.member for row in rows):
        assert isinstance(wall.profile, MasonryProfile)
        loads, t, (low, high), stresses = _point_loads(model, wall), wall.shape.thickness, wall.shape.extent, []
        for load in loads:
            force = sum(own.force for own in loads if abs(own.station - load.station) <= load.width / 2 + 2 * t)
            length = e070.bearing_length(load.width, t, (load.station - low, high - load.station))
            stresses.append(max(force, 0.0) / (length * t))
        if stresses:
            cases.append(Case(wall, max(stresses), e070.BEARING_SHARE * wall.profile.material.fm))
    subject = Text("Stress under a beam, column or point load that bears on masonry.")
    yield from worst_case("masonry_bearing", subject, "19.1c", "stress", direction, cases)


def wall_out_of_plane(model: LinearModel, site: Site, rows: Sequence[WallDemand], direction: str) -> Iterator[Finding]:
    cases = [Case(row.member, _usage(model, site, row), 1.0) for row in rows]
    subject = Text("Stresses across the wall over those allowed, or 0 where Art. 30.3 waives them.")
    yield from worst_case("masonry_out_of_plane", subject, "30", "number", direction, cases)


def _usage(model: LinearModel, site: Site, row: WallDemand) -> float:
    wall, shape, layout = row.member, row.member.shape, model.layout
    assert isinstance(wall.profile, MasonryProfile)
    masonry, t, height, length = (
        wall.profile.material,
        shape.thickness,
        clear_height(layout, wall),
        column_spacing(wall),
    )
    is_held, is_eccentric, area = has_slab(layout, wall), _is_eccentric(model, wall), shape.length * t
    is_waived = (
        not free_ends(shape)
        and length <= e070.largest_column_spacing(wall.height) + 1e-9
        and t >= e070.least_thickness(height, site.zone) - 1e-9
        and row.Pm / area <= e070.allowed_axial_stress(masonry.fm, height, t)
    )
    if is_waived and is_held and not is_eccentric:
        return 0.0
    w = e070.wall_load(site.Z, site.U, is_outer(model, wall.storey, shape.line), panel_weight(wall.profile))
    moment = e070.panel_moment(w, np.inf if free_ends(shape) else length, height)
    if is_eccentric:
        pieces, service = model.elements_of[wall], model.gravity_forces.sum(axis=0)
        moment += max(abs(service[pieces[0], 4]), abs(service[pieces[-1], 10])) / shape.web_length
    # With no diaphragm it is checked as a partition, which its load does not relieve (Art. 31).
    fa = row.Pg / area if is_held else 0.0
    return e070.out_of_plane_usage(fa, e070.bending_stress(float(moment), t), masonry.fm, height, t)


def _is_eccentric(model: LinearModel, wall: Wall) -> bool:
    """Under a beam that bends it, or a wall off its axis. Slabs and flat beams bear centrally."""
    line, t = wall.shape.line, wall.shape.thickness
    above = [other.shape.line for other in model.layout.walls if other.storey == wall.storey + 1]
    is_stepped = any(
        line.overlaps(other, t / 2 + TOLERANCE) and not line.overlaps(other) and wall.shape.has_web_along(other)
        for other in above
    )
    return is_stepped or any(load.bends for load in _point_loads(model, wall))


def infill_out_of_plane(check: Check) -> Iterator[Finding]:
    """As plain panels braced by the frame. The file cannot describe the tie columns or steel that an isolated panel,
    or one that is overstressed, relies on: those are not evaluated. Openings weaken a panel as they do its strut."""
    panels = check.model.layout.infills
    braced = [panel for panel in panels if panel.diagonals and panel.weight]
    cases = [Case(panel, _infill_stress(check, panel), panel.strut_share * e070.BENDING_TENSION) for panel in braced]
    subject = Text("Bending across a plain infill panel. Over the limit it needs tie columns or steel, designed apart.")
    yield from worst_case("infill_out_of_plane", subject, "31.3", "stress", None, cases, failure="not_evaluated")
    if any(panel.diagonals and not panel.weight for panel in panels):
        message = Text("Infill with no weight cannot be checked across its plane.")
        yield Finding("infill_out_of_plane", "not_evaluated", message, "E.070 Art. 31.3")
    if not all(panel.diagonals for panel in panels):
        message = Text("Isolated infill needs bracing of its own across its plane.")
        yield Finding("infill_out_of_plane", "not_evaluated", message, "E.070 Art. 31.5")


def _infill_stress(check: Check, panel: Infill) -> float:
    """Under E.030's force on a non-structural element, for the mean acceleration of its two floors."""
    levels, unit, t = check.model.layout.levels, check.building.units.size("force"), panel.profile.spec.thickness
    floors = [number for number in (panel.storey - 1, panel.storey) if number and levels[number - 1].weight]
    acceleration = max(
        sum(d.static_forces[number - 1] * unit / levels[number - 1].weight for number in floors) / 2
        for d, cosine in zip((check.x, check.y), panel.line.direction[::-1], strict=True)
        if abs(cosine) > _ACROSS
    )
    kind = "falling" if is_outer(check.model, panel.storey, panel.line) else "partition"
    coefficient = check.edition.element_coefficient(check.site, kind, float(acceleration))
    w = e070.ALLOWABLE_SHARE * coefficient * panel_weight(panel.profile)
    return e070.bending_stress(e070.panel_moment(w, panel.length, panel.height, free_top=panel.has_free_top), t)
