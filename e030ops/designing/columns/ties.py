"""A column's ties or spiral, in its height and in its joint, against E.060."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterator

import numpy as np

from e030ops.building.layout.members import Column
from e030ops.building.profiles import ColumnProfile
from e030ops.designing.columns.demands import ColumnDemand
from e030ops.designing.columns.heights import axis_of
from e030ops.designing.columns.section import (
    bar_rows,
    core_area,
    inertia,
    least_side,
    moment_range,
    sides,
)
from e030ops.designing.requirements import Requirement, worst
from e030ops.sections.webs import column_web
from e030ops.standards.e060 import axial, seismic, shear

_SUPPORT_REACH = 0.15


def design_shear(demand: ColumnDemand, profile: ColumnProfile, axis: int) -> np.ndarray:
    """Vu by combination: with hinges at both ends (21.6.5.1, 21.4.3), and no less than the analysis's."""
    assert demand.shear is not None
    analysed, special = demand.shear.magnitude()[..., axis].max(axis=1), demand.special[axis]
    moments = []
    for end, beams, neighbour in ((0, demand.foot, demand.below), (-1, demand.top, demand.above)):
        moment = moment_range(demand, profile, axis, end)[1]
        delivered = beams[axis].strength if beams else 0.0
        is_held_above = demand.column.carries_wall or demand.bears_slab
        is_free = demand.pinned[axis] and beams is not None if end == 0 else not is_held_above
        if is_free and not (delivered or neighbour):
            moment = 0.0
        elif special and delivered and not demand.is_short and not (end == -1 and demand.is_under_wall):
            moment = min(moment, delivered * _share_of_joint(demand, neighbour, axis))
        moments.append(moment)
    if demand.heights.free[axis] < demand.column.clear_height - 1e-9:
        # What holds it part-way is an end of its shortest stretch, whatever holds its foot and its top.
        moments = _short_moments(demand, profile, axis, moments)
    hinged = seismic.overstrength(special) * sum(moments) / demand.heights.free[axis]
    # The analysis knows nothing of a sill or a landing, so its shear can be no cap.
    if not (special or demand.yields_first[axis] or demand.heights.is_held_unseen):
        hinged = min(hinged, float(demand.shear.magnitude(seismic.AMPLIFIED_QUAKE)[1:, :, axis].max()))
    rows = _rows_along(demand, axis)
    analysed[rows] = np.maximum(analysed[rows], hinged)
    return analysed


def _short_moments(demand: ColumnDemand, profile: ColumnProfile, axis: int, at_ends: list[float]) -> list[float]:
    """Above an infill, the foot's Mn at the sill and the top's own. Elsewhere, the largest Mn at both ends."""
    if demand.heights.is_infilled and not any(beams[axis].strength for beams in demand.between):
        return [moment_range(demand, profile, axis, 0)[1], at_ends[1]]
    stations = range(2 * len(demand.column.joints) - 2)
    return [max(moment_range(demand, profile, axis, station)[1] for station in stations)] * 2


def _rows_along(demand: ColumnDemand, axis: int) -> list[int]:
    """The combinations with the earthquake that shears it most."""
    assert demand.shear is not None
    along = int(demand.shear.quake[..., axis].max(axis=1).argmax())
    return [1 + along, 3 + along]


def _share_of_joint(demand: ColumnDemand, neighbour: Column | None, axis: int) -> float:
    """Of the beams' moments: by stiffness, and no less than half."""
    if neighbour is None:
        return 1.0
    column = demand.column
    own = inertia(column.profile, axis) / demand.length_of(column, axis)
    other = inertia(neighbour.profile, axis_of(neighbour, column, axis)) / demand.length_of(neighbour, axis)
    return max(own / (own + other), 0.5)


def check_ties(demand: ColumnDemand, profile: ColumnProfile, *, full_height: bool) -> Iterator[Requirement]:
    ties, bars = profile.spec.ties, profile.spec.bars
    assert ties is not None and bars is not None
    special, height = demand.is_special, demand.free_height
    reach = seismic.confined_length(max(demand.heights.unbraced), float(sides(profile).max()))
    at_ends = max(ties.at(0.0), ties.at(min(reach, height / 2)))
    throughout = max(at_ends, ties.rest)
    widest = throughout if demand.is_short or special and demand.is_under_wall else at_ends
    middle = max(ties.at(height / 2), widest)
    side, db, dh = least_side(profile), bars.smallest.diameter, ties.size.diameter
    clause, closest = "21.6.4" if special else "21.4.5", seismic.column_hoop_spacing(side, db, special)
    yield Requirement("tie_size", "7.10.5.1", seismic.least_hoop(bars.largest.diameter, special), dh, "length")
    yield Requirement("hoop_spacing", clause, widest, closest, "length")
    if demand.is_under_wall:
        yield Requirement("hoops_under_wall", "21.6.2.3", middle, closest, "length", advisory=not special)
    elif full_height and not demand.is_short:
        yield Requirement("weak_column_hoops", "21.6.2.3", throughout, closest, "length")
        if special:
            yield from _confinement("weak_column_confinement", "21.6.2.3", profile, throughout)
    depth = min(column_web(profile, axis).depth for axis in (0, 1))
    yield Requirement("tie_spacing", clause, middle, seismic.column_tie_spacing(side, db, dh, depth, special), "length")
    yield Requirement("tie_spacing", "7.10.5.2", middle, seismic.ordinary_tie_spacing(side, db, dh), "length")
    if profile.spec.spiral:
        yield from _spiral(profile)
    yield from _legs(profile, special)
    if special:
        yield from _confinement("confinement", "21.6.4.1", profile, widest)
    yield from _in_joint(demand, profile)
    for axis in demand.axes if demand.forces is not None else ():
        yield from _shear(demand, profile, axis, middle)


def _spiral(profile: ColumnProfile) -> Iterator[Requirement]:
    """It earns its φ and its cap on the load over the whole height, so no stretch of it may open."""
    ties = profile.spec.ties
    assert ties is not None
    pitches = [ties.rest, *(pitch for index, (count, pitch) in enumerate(ties.zones) if index or count > 1)]
    (least, most), dh = axial.SPIRAL_GAPS, ties.size.diameter
    needed = axial.spiral_ratio(profile.concrete.fc, profile.tie_steel.fy, profile.moments.area, core_area(profile))
    yield Requirement("spiral_pitch", "7.10.4.3", max(pitches) - dh, most, "length")
    yield Requirement("spiral_gap", "7.10.4.3", least, min(pitches) - dh, "length")
    yield Requirement("spiral_ratio", "10.9.3", needed, _ring_ratio(profile, max(pitches)))


def _ring_ratio(profile: ColumnProfile, pitch: float) -> float:
    """The volume of a turn over that of the core, which is measured to its outside."""
    spec = profile.spec
    assert spec.ties and spec.diameter
    core = spec.diameter - 2 * spec.cover
    return 4 * spec.ties.size.area * (core - spec.ties.size.diameter) / (core**2 * pitch)


def _core_sides(profile: ColumnProfile) -> list[float]:
    """Between the hoop's centre lines."""
    assert profile.spec.ties is not None
    return (sides(profile) - 2 * profile.spec.cover - profile.spec.ties.size.diameter).tolist()


def _legs(profile: ColumnProfile, special: bool) -> Iterator[Requirement]:
    spec = profile.spec
    for axis, legs in enumerate(() if spec.diameter else spec.legs or (2, 2)):
        rows = bar_rows(profile, axis)
        yield Requirement("tie_legs", "7.10.5.3", legs, len(rows))
        if spec.is_rectangle:
            is_close = np.diff(rows).max() - profile.bars[-1].size.diameter <= _SUPPORT_REACH
            yield Requirement("bar_support", "7.10.5.3", len(rows) // 2 + 1 if is_close else len(rows), legs)
        if special:
            apart = _core_sides(profile)[1 - axis] / (legs - 1)
            yield Requirement("leg_spacing", "21.6.4.3", apart, seismic.COLUMN_LEG_SPACING, "length")


def _confinement(
    rule: str, clause: str, profile: ColumnProfile, spacing: float, share: float = 1.0
) -> Iterator[Requirement]:
    spec = profile.spec
    assert spec.ties is not None
    section = profile.concrete.fc, profile.tie_steel.fy, profile.moments.area, core_area(profile)
    if spec.diameter:
        yield Requirement(rule, clause, share * seismic.ring_ratio(*section), _ring_ratio(profile, spacing))
        return
    for legs, across in zip(spec.legs or (2, 2), _core_sides(profile)[::-1], strict=True):
        needed = share * seismic.hoop_ratio(*section) * spacing * across
        yield Requirement(rule, clause, needed, legs * spec.ties.size.area, "area")


def _in_joint(demand: ColumnDemand, profile: ColumnProfile) -> Iterator[Requirement]:
    """The hoops of its ends go on through the joint, at the same spacing."""
    ties, joints = (
        profile.spec.ties,
        [own for own in (demand.top, *demand.between) if own[0].strength or own[1].strength],
    )
    axes = [axis for axis in (0, 1) if any(own[axis].strength for own in joints)]
    assert ties is not None
    if not axes:
        return
    spacing = ties.at(0.0) if joints[-1] is demand.top else max(ties.at(0.0), ties.rest)
    is_confined = all(own[0].faces + own[1].faces == 4 for own in joints)
    if demand.is_special:
        yield from _confinement("joint_hoops", "21.7.3", profile, spacing, 0.5 if is_confined else 1.0)
    else:
        yield Requirement("joint_tie_spacing", "21.4.5.5", spacing, seismic.JOINT_TIE_SPACING, "length")
    for own in (column_web(profile, axis) for axis in axes):
        least = seismic.least_stirrups(profile.concrete.fc, profile.tie_steel.fy, own.width) * spacing
        yield Requirement("joint_ties", "11.11.2", least, own.legs * ties.size.area, "area")


def _concrete_strengths(demand: ColumnDemand, profile: ColumnProfile, axis: int) -> np.ndarray:
    """Vc by combination."""
    assert demand.forces is not None
    own, stresses = column_web(profile, axis), demand.forces.lowest[..., 0].min(axis=1) / profile.moments.area
    return np.array([shear.concrete_strength(profile.concrete.fc, own.width, own.depth, each) for each in stresses])


def _shear(demand: ColumnDemand, profile: ColumnProfile, axis: int, spacing: float) -> Iterator[Requirement]:
    assert profile.spec.ties is not None
    own, fc, fyt = column_web(profile, axis), profile.concrete.fc, profile.tie_steel.fy
    Vu, Vc = design_shear(demand, profile, axis), _concrete_strengths(demand, profile, axis)
    area = own.legs * profile.spec.ties.size.area
    Vs, most = (shear.steel_strength(fc, own.width, own.depth, each, fyt, spacing) for each in (area, np.inf))
    yield worst("shear", "11.1.1", np.minimum(Vu, shear.PHI * (Vc + most)), shear.PHI * (Vc + Vs), "force")
    crushing = worst("web_crushing", "11.5.7.9", Vu, shear.PHI * (Vc + most), "force")
    yield dataclasses.replace(crushing, enlarge="infill" if demand.heights.is_infilled else "section")
    allowed = seismic.stirrup_spacing(fc, own.width, own.depth, float((Vu / shear.PHI - Vc).max()))
    yield Requirement("tie_spacing", "11.5.5", spacing, allowed, "length")
    if (Vu > shear.PHI * Vc / 2).any():
        yield Requirement("least_ties", "11.5.6", seismic.least_stirrups(fc, fyt, own.width) * spacing, area, "area")


def shear_across_wall(demand: ColumnDemand, profile: ColumnProfile) -> Iterator[Requirement]:
    """Of a confining column that is in no frame. Its ties count only where they are as close as 11.5.5 asks, and the
    earthquake along its wall is left to E.070."""
    ties, fc = profile.spec.ties, profile.concrete.fc
    assert ties is not None
    for axis in demand.axes if demand.forces is not None else ():
        own, rows = column_web(profile, axis), [0, *_rows_along(demand, axis)]
        Vc = _concrete_strengths(demand, profile, axis)
        Vu = np.zeros_like(Vc)
        Vu[rows] = design_shear(demand, profile, axis)[rows]
        allowed = seismic.stirrup_spacing(fc, own.width, own.depth, float((Vu / shear.PHI - Vc).max()))
        area = own.legs * ties.size.area if ties.rest <= allowed + 1e-9 else 0.0
        Vs = shear.steel_strength(fc, own.width, own.depth, area, profile.tie_steel.fy, ties.rest)
        yield worst("shear", "11.1.1", Vu, shear.PHI * (Vc + Vs), "force")
