"""A meshed floor as a thin plate on springs."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from e030ops.errors import AnalysisError
from e030ops.opensees.commands import Commands, elastic_material
from e030ops.opensees.plates.mesh import FloorMesh
from e030ops.opensees.solver import solve
from e030ops.text import Text

_LAYER = 0.05
"""The thickness of each layer of a section. Its moduli are scaled to give the rigidities."""
_IN_PLANE = 1e6
"""Any stiffness holds the floor in its plane, where it has no load."""
_UNBALANCE = 1e-4


class Mechanism(AnalysisError):
    """Part of the floor can turn or fall freely."""


@dataclass(frozen=True)
class Rigidity:
    """E I per metre: that of an isotropic plate, and what `ribs` add along `angle` from X and across it. One
    with a `depth` has no ribs, and also deforms in shear."""

    isotropic: float
    poisson: float
    ribs: tuple[float, float] = (0.0, 0.0)
    angle: float = 0.0
    depth: float | None = None


@dataclass(frozen=True, eq=False)
class Pillar:
    """A column that holds `nodes` rigidly to its `centre`. `stiffness` is along Z, and then against a slope along
    `angle` from X and across it."""

    centre: int
    nodes: np.ndarray
    stiffness: tuple[float, float, float]
    angle: float

    @property
    def matrix(self) -> np.ndarray:
        """Along Z and about X and Y."""
        cosine, sine = math.cos(self.angle), math.sin(self.angle)
        turn = np.array([(1, 0, 0), (0, -sine, cosine), (0, cosine, sine)])
        return turn.T @ np.diag(self.stiffness) @ turn


@dataclass(frozen=True, eq=False)
class Bending:
    """Along Z, which is up, and about X and Y: `moved` (case, node, 3), and the `forces` (case, cell, corner, 3) that
    the nodes put on the cells."""

    moved: np.ndarray
    forces: np.ndarray


def bend(
    mesh: FloorMesh,
    rigidities: Sequence[Rigidity],
    springs: np.ndarray,
    pillars: Sequence[Pillar],
    loads: np.ndarray,
    *,
    with_forces: bool = True,
) -> Bending:
    """`rigidities` are by cell, `springs` vertical and by node, and `loads` (case, node, 3)."""
    used = mesh.in_slab.copy()
    used[[pillar.centre for pillar in pillars]] = True
    commands = _model(mesh, used, rigidities, springs, pillars)
    job = {"loads": loads[:, used], "nodes": (np.flatnonzero(used) + 1).tolist()}
    answer = solve("plate", commands.list, job | {"shells": len(mesh.cells) * with_forces})
    moved = np.zeros_like(loads)
    moved[:, used] = answer["moved"]
    held = moved[..., 0] @ springs + sum(moved[:, each.centre, 0] * each.stiffness[0] for each in pillars)
    error = np.abs(held - loads[..., 0].sum(axis=1))
    # OpenSees gives an answer for a singular model too.
    if not (answer["solved"] and (error <= _UNBALANCE * np.abs(loads).sum(axis=(1, 2)).max()).all()):
        raise Mechanism(Text("A slab is a mechanism: its supports do not balance its loads."))
    return Bending(moved, answer["forces"])


def _model(
    mesh: FloorMesh, used: np.ndarray, rigidities: Sequence[Rigidity], springs: np.ndarray, pillars: Sequence[Pillar]
) -> Commands:
    commands = Commands()
    commands.add("model", "basic", "-ndm", 3, "-ndf", 6)
    for node in np.flatnonzero(used).tolist():
        commands.add("node", node + 1, *mesh.nodes[node].tolist(), 0.0)
    a, b, c, d = np.moveaxis(mesh.nodes[mesh.cells], 1, 0)
    local_x = np.where(mesh.is_triangle[:, None], b - a, b + c - a - d)
    angles = np.arctan2(local_x[:, 1], local_x[:, 0]).tolist()
    sections: dict[tuple[Rigidity, float], int] = {}
    for cell, own, angle in zip(mesh.cells.tolist(), rigidities, angles, strict=True):
        key = own, round(math.degrees(own.angle - angle), 2) % 180 if any(own.ribs) else 0.0
        if key not in sections:
            sections[key] = _section(commands, *key)
        corners = [node + 1 for node in dict.fromkeys(cell)]
        kind = "ShellDKGT" if len(corners) < 4 else "ShellMITC4" if own.depth else "ShellDKGQ"
        commands.add("element", kind, commands.tag("element"), *corners, sections[key])

    def ground(node: int, stiffness: dict[int, float], angle: float = 0.0) -> None:
        tag, stiffness = len(mesh.nodes) + commands.tag("ground"), dict.fromkeys((1, 2, 6), _IN_PLANE) | stiffness
        commands.add("node", tag, *mesh.nodes[node].tolist(), 0.0)
        commands.add("fix", tag, *[1] * 6)
        materials = [elastic_material(commands, float(each)) for each in stiffness.values()]
        cosine, sine = math.cos(angle), math.sin(angle)
        spring = "-mat", *materials, "-dir", *stiffness, "-orient", cosine, sine, 0.0, -sine, cosine, 0.0
        commands.add("element", "zeroLength", commands.tag("element"), tag, node + 1, *spring)

    for node in np.flatnonzero(springs * used).tolist():
        ground(node, {3: springs[node]})
    for pillar in pillars:
        ground(pillar.centre, dict(zip((3, 5, 4), pillar.stiffness, strict=True)), pillar.angle)
        for node in pillar.nodes.tolist():
            commands.add("rigidLink", "beam", pillar.centre + 1, node + 1)
    return commands


def _section(commands: Commands, rigidity: Rigidity, degrees: float) -> int:
    """Ribs are layers of bars, at `degrees` from the element's own x, on both faces of an isotropic core."""
    if not any(rigidity.ribs):
        depth = rigidity.depth or 2 * _LAYER
        modulus = 12 * rigidity.isotropic / depth**3
        return commands.define("section", "ElasticMembranePlateSection", modulus, rigidity.poisson, depth, 0.0)
    # A layer acts at its middle.
    along, across, core = (
        each / (2 * _LAYER * (arm * _LAYER) ** 2)
        for each, arm in zip((*rigidity.ribs, rigidity.isotropic), (2.5, 1.5, 0.5), strict=True)
    )
    half = [
        commands.define("nDMaterial", "PlateRebar", elastic_material(commands, along), degrees),
        commands.define("nDMaterial", "PlateRebar", elastic_material(commands, across), degrees + 90),
        commands.define("nDMaterial", "ElasticIsotropic", core, rigidity.poisson),
    ]
    layers = [value for material in (*half, *reversed(half)) for value in (material, _LAYER)]
    return commands.define("section", "LayeredShell", 6, *layers)
