"""A command list as a Python script that needs only OpenSeesPy and NumPy."""

from __future__ import annotations

import ast
import inspect
import pprint
from collections.abc import Iterable, Mapping
from types import ModuleType
from typing import Any

from e030ops.building.layout.structure import Layout
from e030ops.building.units import GRAVITY
from e030ops.opensees.commands import COMMENT, Command, Commands
from e030ops.opensees.plane import free_axes
from e030ops.opensees.runtime import (
    damping,
    energy,
    floors,
    gravity,
    limits,
    linear,
    loader,
    members,
    newmark,
    push,
    shake,
    sway,
    wear,
)

_WIDTH = 120
_IMPORTS = """\
from __future__ import annotations

import contextlib
import ctypes
import importlib.util
import itertools
import json
import math
import sys
import time
from array import array
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np
"""
_ELASTIC_MAIN = """\
def main():
    ops = load_opensees()
    build(ops)
    solved = solve_linear(ops, **JOB)
    if not solved["balanced"]:
        sys.exit("The model is not in equilibrium.")
    if JOB["gravity"]:
        print("Vertical reaction (kN): dead {:.2f}, live {:.2f}".format(*solved["reactions"][:, 2]))
    # ops.eigen finds only about half the modes of a model with rigid floors; the flexibility gives them all.
    flexibility = solved["flexibility"]
    root = np.sqrt(solved.get("masses", [ops.nodeMass(node, dof) for node, dof in JOB["freedoms"]]))
    values = np.linalg.eigvalsh(root[:, None] * (flexibility + flexibility.T) / 2 * root)[::-1]
    for number, value in enumerate(values[values > 1e-11 * values[0]], start=1):
        print(f"Mode {number}: period {2 * np.pi * np.sqrt(value):.6f} s")
    for axis, loads in STATIC_LOADS.items():
        moved = flexibility[:, : len(loads)] @ loads
        largest = max(abs(u) for u, (_, dof) in zip(moved, JOB["freedoms"]) if dof == "xy".index(axis) + 1)
        print(f"Static forces in {axis}: base shear {sum(loads):.2f} kN, largest elastic displacement {largest:.6f} m")
"""
_FIBER_MAIN = """\
def main():
    ops = load_opensees()
    build(ops)
    states = []
    stop = push(ops, states.append, **JOB)
    curve = np.array([(state["displacement"], state["shear"]) for state in states])
    if stop in ("strength_loss", "member_failure"):
        fraction, stop = end_fraction(states)
        curve[-1] = curve[-2] + fraction * (curve[-1] - curve[-2])
    print("displacement (m), base shear (kN)")
    for displacement, shear in curve:
        print(f"{displacement:.6f}, {shear:.3f}")
    print("Stop:", stop, f"(element {states[-1]['critical']})" if stop == "member_failure" else "")
"""
_HISTORY_MAIN = """\
def main():
    ops = load_opensees()
    for name, (step, ground) in MOTIONS.items():
        runs = []
        for parts in (1, 2):
            build(ops)
            runs.append(shake(ops, lambda done: None, ground=ground, step=step, parts=parts, **JOB))
            if runs[0]["stop"] == "gravity":
                sys.exit("The model does not stand under gravity.")
            if not is_doubtful(runs[0]):
                break
        run = runs[-1] if runs[-1]["stop"] in ("end", "collapse") else runs[0]
        run["accelerations"] = run["accelerations"] / 9.80665
        keys = "stop", "reached", "energy_error", "roof_displacement", "base_shear", "drifts", "accelerations"
        keys += ("residual_drifts",) if run["stop"] == "end" else ()
        print(json.dumps({"record": name} | {key: np.asarray(run[key]).tolist() for key in keys}), flush=True)
"""
_ELASTIC_HISTORY_MAIN = """\
def main():
    ops = load_opensees()
    build(ops)
    solved = solve_linear(ops, **JOB)
    flexibility = solved["flexibility"]
    root = np.sqrt(solved.get("masses", [ops.nodeMass(node, dof) for node, dof in JOB["freedoms"]]))
    values, vectors = np.linalg.eigh(root[:, None] * (flexibility + flexibility.T) / 2 * root)
    kept = values > 1e-11 * values[-1]
    inertia, omega = root[:, None] * vectors[:, kept], values[kept] ** -0.5
    along = np.array([[dof == axis for _, dof in JOB["freedoms"]] for axis in (1, 2)])
    participation = along @ inertia[: len(JOB["freedoms"])]
    shapes = flexibility @ inertia * omega**2
    drifts, roof = ([sum(v * shapes[k] for k, v in row.items()) for row in ROWS[key]] for key in ("drifts", "roof"))
    rows = np.concatenate([roof, participation * omega**2, drifts])
    # Each mode is z' = roots z - a, which is solved exactly for an acceleration that is linear in a step.
    roots = omega * complex(-DAMPING, math.sqrt(1 - DAMPING**2))
    for name, (step, parts, ground) in MOTIONS.items():
        free, held = np.exp(roots * step / parts), np.expm1(roots * step / parts) / roots
        ramp, z, peaks = (held * parts / step - 1) / roots, 0 * roots, np.zeros(len(rows))
        driving = np.transpose(ground) @ participation
        for before, change in zip(driving, np.diff(driving, axis=0) / parts):
            for part in range(parts):
                z = free * z - held * (before + part * change) - ramp * change
                peaks = np.maximum(peaks, np.abs(rows @ (z.imag / roots.imag)))
        found = {"roof_displacement": peaks[:2], "base_shear": peaks[2:4]}
        found["drifts"] = np.maximum.reduceat(peaks[4:], ROWS["starts"]).reshape(2, -1)
        print(json.dumps({"record": name, "stop": "end"} | {key: own.tolist() for key, own in found.items()}))
"""


def masses(layout: Layout, body_nodes: list[int]) -> list[Command]:
    """No static analysis needs them, but they make the script a start for dynamic ones."""
    commands = Commands()
    commands.note("Seismic masses, in tonnes and tonne m2")
    for node, body in zip(body_nodes, layout.bodies, strict=True):
        x, y = (body.weight / GRAVITY * (axis in free_axes(layout)) for axis in (0, 1))
        commands.add("mass", node, x, y, 0.0, 0.0, 0.0, 0.0 if layout.modelling.plane else body.polar_weight / GRAVITY)
    return commands.list


def floor_masses(nodes: list[tuple[int, int, float, float, float]]) -> list[Command]:
    """As `masses`, for the nodes of `runtime.floors.on_floors`."""
    commands = Commands()
    commands.note("Seismic masses, in tonnes")
    for node, *_, mass in nodes:
        commands.add("mass", node, mass, mass, 0.0, 0.0, 0.0, 0.0)
    return commands.list


def elastic_script(title: str, commands: list[Command], job: dict[str, Any], static: Mapping[str, list[float]]) -> str:
    data = {"JOB": job, "STATIC_LOADS": dict(static)}
    return _script(title, _ELASTIC_MAIN, commands, data, _linear_runtime(job))


def fiber_script(title: str, commands: list[Command], job: dict[str, Any]) -> str:
    return _script(title, _FIBER_MAIN, commands, {"JOB": job | {"nodes": []}}, (loader, gravity, limits, wear, push))


def history_script(title: str, commands: list[Command], job: dict[str, Any], motions: dict[str, Any]) -> str:
    """`motions` are the step and the accelerations, by name."""
    runtime = loader, gravity, limits, wear, newmark, damping, energy, sway, members, shake
    return _script(title, _HISTORY_MAIN, commands, {"JOB": job, "MOTIONS": motions}, runtime)


def elastic_history_script(title: str, commands: list[Command], data: dict[str, Any]) -> str:
    return _script(title, _ELASTIC_HISTORY_MAIN, commands, data, _linear_runtime(data["JOB"]))


def _linear_runtime(job: dict[str, Any]) -> list[ModuleType]:
    return [loader, linear, floors] if job.get("floors") else [loader, linear]


def _script(title: str, main: str, commands: list[Command], data: dict[str, Any], runtime: Iterable[ModuleType]) -> str:
    heading = [
        "# An OpenSeesPy script written by e030ops. It needs: pip install openseespy numpy",
        "# Units are kN, m, s and tonnes. In order: the report, the solution method, the model, its loads.",
        _comment(title),
    ]
    build = "\n".join(["def build(ops):", "    ops.wipe()", *(f"    {_statement(command)}" for command in commands)])
    parts = [
        "\n".join([*heading, "", _IMPORTS]),
        main,
        *map(_definitions, runtime),
        build,
        *(
            f"{name} = {pprint.pformat(value, width=_WIDTH, compact=True, sort_dicts=False)}"
            for name, value in data.items()
        ),
        'if __name__ == "__main__":\n    main()',
    ]
    return "\n\n\n".join(part.strip() for part in parts) + "\n"


def _statement(command: Command) -> str:
    name, *arguments = command
    return _comment(arguments[0]) if name == COMMENT else f"ops.{name}({', '.join(map(repr, arguments))})"


def _comment(text: str) -> str:
    """Names come from the user, and a line break in one would end the comment."""
    return "# " + "".join(character if character.isprintable() else " " for character in text)


def _definitions(module: ModuleType) -> str:
    """A runtime module's source after its imports."""
    source = inspect.getsource(module)
    imports = [node for node in ast.parse(source).body if isinstance(node, ast.Import | ast.ImportFrom)]
    return "\n".join(source.splitlines()[imports[-1].end_lineno :])
