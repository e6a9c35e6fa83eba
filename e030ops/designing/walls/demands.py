"""What each wall must resist: as one section where legs touch, and leg by leg in shear."""

from __future__ import annotations

import dataclasses
from collections.abc import Mapping

import numpy as np

from e030ops.analysis.linear.shares import ground_storey
from e030ops.building import outlines
from e030ops.building.layout.members import Column, Wall
from e030ops.building.layout.structure import Layout
from e030ops.designing.actions import Actions, Terms
from e030ops.designing.walls.continuity import Course, concrete_groups, courses, footprint
from e030ops.designing.walls.storey import LegDemand, WallDemand
from e030ops.designing.walls.straight import Straight, critical_level, element_at, outline, straight_walls
from e030ops.designing.walls.strips import Strip, strips
from e030ops.standards.e060 import walls
from e030ops.standards.e060.combinations import Effects


def wall_demands(actions: Actions) -> list[WallDemand]:
    """Upwards from the ground, and then upwards from the lowest basement."""
    model, layout = actions.model, actions.model.layout
    groups = concrete_groups(layout)
    if not groups:
        return []
    standing = {(column.storey, column.post): column for column in layout.columns}
    columns = [{post: standing[leg.storey, post] for leg in legs for post, _ in leg.shape.posts} for legs in groups]
    shapes = [outlines.moments(footprint(legs)) for legs in groups]
    axes = [(np.array(shape.centroid), shape.principal_angle) for shape in shapes]

    def group_terms(index: int) -> Terms:
        found = []
        members: list[Wall | Column] = [*groups[index], *columns[index].values()]
        for member in members:
            for end in (0, 1) if member in model.elements_of else ():
                # Legs exchange axial force along the storey, so it is in equilibrium only if read at one level.
                matrix, element = np.zeros((2, 3, 12)), model.elements_of[member][-end]
                height = critical_level(layout, member, end) - model.elements[element].start[2]
                matrix[end] = actions.upright_terms(element, height, *axes[index])[:3]
                found.append((element, matrix))
        return found

    every_leg = [leg for legs in groups for leg in legs]
    whole = actions.effects([legs[0] for legs in groups], group_terms)
    single = _own_forces(actions, every_leg)
    demands = dict(zip(every_leg, _legs(actions, every_leg, single, strips(actions)), strict=True))
    found = [
        WallDemand(
            tuple(demands[leg] for leg in legs), columns[k], *axes[k], actions.with_vertical(whole[k], legs[0].storey)
        )
        for k, legs in enumerate(groups)
    ]
    severity = max(actions.reductions[0] / actions.check.x.R, actions.reductions[1] / actions.check.y.R)
    return sorted(_with_stressed(found, severity), key=lambda demand: demand.storey <= ground_storey(layout))


def _own_forces(actions: Actions, legs: list[Wall]) -> Effects:
    """(N, V) at the foot of each leg. A pier has the greater earthquake of its two critical sections."""
    model = actions.model

    def at(leg: Wall, end: int) -> Terms:
        return [(element_at(model, leg, critical_level(model.layout, leg, end)), np.eye(12)[:2])]

    lower = actions.effects(legs, lambda index: at(legs[index], 0))
    if not any(leg.shape.openings for leg in legs):
        return lower
    upper = actions.quake(legs, [at(leg, int(bool(leg.shape.openings))) for leg in legs])
    return dataclasses.replace(lower, quake=np.maximum(lower.quake, upper))


def _legs(actions: Actions, legs: list[Wall], forces: Effects, at_beams: Mapping[Wall, list[Strip]]) -> list[LegDemand]:
    layout, found = actions.model.layout, []
    elevations, ground = [0.0, *(level.elevation for level in layout.levels)], ground_storey(layout)
    straight, shears = _straight(actions), dict(zip(legs, forces.quake[:, :, 1].max(axis=0).tolist(), strict=True))
    for index, leg in enumerate(legs):
        course, axis = courses(actions.model)[leg], int(np.argmax(np.abs(leg.shape.line.direction)))
        direction, level = (actions.check.x, actions.check.y)[axis], elevations[leg.storey - 1]
        height = _height(layout, course)
        moved = np.concatenate([[0.0], direction.edge_displacements])
        found.append(
            LegDemand(
                leg,
                actions.with_vertical(forces[index], leg.storey),
                course,
                {base: level - elevations[base.storey - 1] for base in course.critical},
                height,
                elevations[min(leg.storey + 1, course.top)] - level,
                float(moved[course.top] - moved[course.foot.storey - 1]) / height,
                (actions.reductions[0], actions.reductions[1]),
                direction.system,
                (walls.lowest_mesh(layout.roof.number - ground, layout.height), max(level - layout.ground, 0.0)),
                actions.must_yield_in_bending(leg.shape.line.direction),
                at_beams.get(leg, ()),
                straight[course.run[0]],
                {base: _shares({pier: shears[pier] for pier in piers}) for base, piers in course.hinging.items()},
            )
        )
    return _with_drivers(found, ground + 1)


def _shares(shears: Mapping[Wall, float]) -> dict[Wall, float]:
    total = sum(shears.values())
    return {wall: shear / total for wall, shear in shears.items()} if total else {}


def _height(layout: Layout, course: Course) -> float:
    """hm."""
    return sum(level.storey.height for level in layout.levels[course.foot.storey - 1 : course.top])


def _straight(actions: Actions) -> dict[Wall, Straight]:
    """Each straight wall, under its first piece."""
    layout, own = actions.model.layout, courses(actions.model)
    found = [
        outline(leg, legs, own, walls.flange_reach(leg.shape.thickness, _height(layout, own[leg])))
        for legs in concrete_groups(layout)
        for leg in legs
        if leg is own[leg].run[0]
    ]
    return {each.outline.legs[0]: each for each in straight_walls(actions, found)}


def _with_drivers(legs: list[LegDemand], ground: int) -> list[LegDemand]:
    """All the walls at the ground that work along an earthquake, by their shears; and each one that stands on it."""
    at_ground = [leg for leg in legs if leg.wall.storey == ground and leg.system != "frame"]
    feet = {leg.wall: leg.course.foot for leg in legs}

    def drivers(leg: LegDemand, quake: int) -> list[dict[Wall, float]]:
        alike = [each for each in at_ground if each.axis == quake]
        if not (shares := _shares({each.wall: float(each.forces.quake[quake, 1]) for each in alike})):
            return []
        standing = [{each.wall: 1.0} for each in alike if leg.course.foot in map(feet.get, each.course.under)]
        return [shares, *standing]

    return [
        dataclasses.replace(leg, drivers=(drivers(leg, 0), drivers(leg, 1))) if leg.wall.storey < ground else leg
        for leg in legs
    ]


def _with_stressed(demands: list[WallDemand], severity: float) -> list[WallDemand]:
    """Confinement starts over the higher stress of 21.9.7.5, and runs up and down while it is over the lower one.
    Those limits are for E.030's earthquake, which is `severity` times that of the forces."""
    severe = [
        dataclasses.replace(demand, forces=dataclasses.replace(demand.forces, quake=severity * demand.forces.quake))
        for demand in demands
    ]
    legs = {
        leg.wall: (demand, leg)
        for demand in severe
        for leg in demand.legs
        if not leg.course.is_plain or leg.course.is_weak_pier
    }
    ratios = {wall: demand.edge_stresses(leg) / leg.profile.concrete.fc for wall, (demand, leg) in legs.items()}
    confined = {wall: ratio > walls.CONFINED_STRESS for wall, ratio in ratios.items()}
    pairs = [(below, wall) for wall, (_, leg) in legs.items() for below in leg.course.under if below in legs]
    for source, wall in [*pairs, *(pair[::-1] for pair in reversed(pairs))]:
        confined[wall] |= confined[source].any() & (ratios[wall] >= walls.RELEASED_STRESS)
    stressed = {wall: (bool(ends[0]), bool(ends[1])) for wall, ends in confined.items() if ends.any()}
    return [dataclasses.replace(demand, stressed=stressed) for demand in demands] if stressed else demands
