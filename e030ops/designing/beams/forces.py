"""The forces of the analysis along each beam."""

from __future__ import annotations

import dataclasses
from collections import defaultdict

import numpy as np

from e030ops.analysis.linear.model import LinearModel
from e030ops.building.layout.members import Beam
from e030ops.designing.actions import Actions, Terms
from e030ops.designing.beams.slopes import bent_spans
from e030ops.opensees.mesh import Element
from e030ops.standards.e060.combinations import Effects

FRACTIONS = np.linspace(0, 1, 21)
_PIECE_FRACTIONS = np.linspace(0, 1, 9)[1:-1]
_BESIDE = 1e-6


def stations(beam: Beam) -> np.ndarray:
    """In plan from the first face, in order: `FRACTIONS` of the clear span and, where joints cut it, both sides of each
    and the eighths of each piece."""
    even = FRACTIONS * beam.clear_length
    if len(beam.joints) == 2:
        return even
    joints = np.array(beam.stations[1:-1]) - beam.supports[0].face
    cuts = np.array([0.0, *joints, beam.clear_length])
    within = cuts[:-1, None] + np.outer(np.diff(cuts), _PIECE_FRACTIONS)
    return np.sort(np.concatenate([even, joints - _BESIDE, joints + _BESIDE, within.ravel()]))


def pieces_at(beam: Beam, at: np.ndarray) -> np.ndarray:
    """Which of the beam's elements each station lies in."""
    return np.searchsorted(beam.stations[1:-1], at + beam.supports[0].face)


def between_hinges(beam: Beam) -> float:
    """The true length from face to face, or to the axis of a support where the beam is pinned."""
    pinned = (support.face for support, is_pin in zip(beam.supports, beam.traits.releases, strict=True) if is_pin)
    return (beam.clear_length + sum(pinned)) * beam.secant


def bending(actions: Actions, beams: list[Beam]) -> dict[Beam, Effects]:
    """(force, station): the sagging moment, the shear, and the shear of the span simply supported."""
    by_count: dict[int, list[Beam]] = defaultdict(list)
    for beam in beams:
        by_count[len(beam.joints)].append(beam)
    return {beam: own for alike in by_count.values() for beam, own in _bending(actions, alike).items()}


def twist_and_thrust(actions: Actions) -> dict[Beam, Effects]:
    """(piece, force) of every beam: the torque, and the compression at the start and at the end."""
    model = actions.model
    pieces = [(beam, element) for beam in model.layout.beams for element in model.elements_of[beam]]
    if not pieces:
        return {}
    matrix = np.eye(12)[[3, 0, 6]] * [[1], [1], [-1]]
    effects = actions.effects([beam for beam, _ in pieces], lambda index: [(pieces[index][1], matrix)])
    ends = np.cumsum([len(beam.joints) - 1 for beam in model.layout.beams]).tolist()
    return {b: effects[end - len(b.joints) + 1 : end] for b, end in zip(model.layout.beams, ends, strict=True)}


def with_sway(actions: Actions, effects: Effects, storey: int) -> Effects:
    """A beam balances the magnified moments of the columns below and above it. 10.13.7."""
    magnifiers = actions.left_to_magnify[:, storey - 1 : storey + 1].max(axis=1)
    return dataclasses.replace(effects, quake=effects.quake * magnifiers[:, None, None])


def is_cantilever(model: LinearModel, beam: Beam) -> bool:
    """Held at one end, and hogging at mid-span: the far end hangs on it, not it on the far end."""
    if sum(support.kind != "none" for support in beam.supports) != 1 or beam in bent_spans(model):
        return False
    middle = beam.supports[0].face + beam.clear_length / 2
    index = model.elements_of[beam][int(np.searchsorted(beam.stations[1:-1], middle))]
    element, dead = model.elements[index], model.gravity_forces[0, index]
    x = (middle - beam.line.station((element.start[0], element.start[1]))) * beam.secant
    return bool(dead[1] * x - dead[5] + _of_loads(element, np.array([x]))[0, 0, 0] < 0)


def _bending(actions: Actions, beams: list[Beam]) -> dict[Beam, Effects]:
    """For beams with the same number of joints, and so of stations."""
    model = actions.model
    loaded: dict[int, np.ndarray] = {}

    def terms(index: int) -> Terms:
        beam, found = beams[index], []
        at = stations(beam)
        first, last = (not is_pin for is_pin in beam.traits.releases)
        along, pieces = at + beam.supports[0].face, pieces_at(beam, at)
        for piece, element in enumerate(model.elements_of[beam]):
            own, here = model.elements[element], pieces == piece
            x = (along[here] - beam.line.station((own.start[0], own.start[1]))) * beam.secant
            matrix, loads = np.zeros((3, len(at), 12)), np.zeros((3, len(at), 2))
            matrix[0, here, 5], matrix[0, here, 1], matrix[1, here, 1] = -1.0, x, 1.0
            loads[:2, here] = np.moveaxis(_of_loads(own, x), -1, 0)
            for rows in (matrix, loads):
                rows[2] = rows[1] - (last * rows[0, -1] - first * rows[0, 0]) / between_hinges(beam)
            loaded[element] = np.moveaxis(loads, -1, 0)
            found.append((element, matrix))
        return found

    effects = actions.effects(beams, terms, lambda _, element: loaded[element])
    return {beam: effects[index] for index, beam in enumerate(beams)}


def _of_loads(element: Element, x: np.ndarray) -> np.ndarray:
    """(station, dead and live, moment and shear) due to the loads between the element's start and each x along it."""
    arms = x[:, None] - element.points[:, 0] * element.length
    moment = -np.outer(x**2 / 2, element.uniform) - np.maximum(arms, 0) @ element.points[:, 1:]
    shear = -np.outer(x, element.uniform) - (arms > 0) @ element.points[:, 1:]
    return element.axes[1, 2] * np.stack([moment, shear], axis=-1)
